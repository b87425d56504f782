import { isUtf8 } from "node:buffer";
import { HttpUsageError, quoted } from "../errors.js";
import { TOKEN } from "./headers.js";

export interface CookieOptions {
  /** Seconds. With neither this nor `expires`, the cookie ends with the browser's session. */
  maxAge?: number;
  expires?: Date;
  /** Default `/`. */
  path?: string;
  domain?: string;
  secure?: boolean;
  httpOnly?: boolean;
  /** Default `Lax`. `false` leaves the attribute out. */
  sameSite?: "Lax" | "Strict" | "None" | false;
}

/** A cookie that a response sets. */
export interface Cookie extends Readonly<CookieOptions> {
  readonly name: string;
  readonly value: string;
  /** Present on a cookie that is signed when it is sent. */
  readonly salt?: string;
}

export function checkCookie({ name, path = "", domain = "", sameSite, maxAge = 0 }: Cookie): void {
  const refuse = (problem: string): never => {
    throw new HttpUsageError("bad_cookie", `The cookie ${quoted(name)} ${problem}.`);
  };
  if (!TOKEN.test(name)) refuse("needs a name of letters, digits, dots, hyphens or underscores");
  if (/[^ -:<-~]/.test(path + domain))
    refuse("needs a path and domain in ASCII, with no semicolon or control character");
  if (sameSite && !/^(?:lax|strict|none)$/i.test(sameSite))
    refuse('needs a sameSite of "Lax", "Strict", "None" or false');
  if (!Number.isFinite(maxAge)) refuse("needs a finite maxAge, in seconds");
}

/** Quotes as Python does, with octal escapes, so that Django reads the same value. */
function quoteValue(value: string): string {
  if (/^[\w!#$%&'*+.^`|~:-]*$/.test(value)) return value;
  // Django reads each escape as a Latin-1 character. UTF-8 is for text beyond that, or that would be mistaken for it.
  const isLatin1 = !/[^\0-\xff]/.test(value) && !isUtf8(Buffer.from(value, "latin1"));
  const octal = (text: string): string =>
    Array.from(
      Buffer.from(text, isLatin1 ? "latin1" : "utf8"),
      (byte) => `\\${byte.toString(8).padStart(3, "0")}`,
    ).join("");
  return `"${value.replace(/(?:[^ -~]|[",;\\])+/g, octal)}"`;
}

/** The value of a `Set-Cookie` header. */
export function serializeCookie(cookie: Cookie, value: string): string {
  const { name, maxAge, path = "/", domain, sameSite = "Lax" } = cookie;
  const expires = cookie.expires ?? (maxAge === undefined ? undefined : new Date(Date.now() + maxAge * 1000));
  // Browsers drop these cookies unless they are secure.
  const secure = cookie.secure || sameSite === "None" || /^__(?:Secure|Host)-/.test(name);
  return [
    `${name}=${quoteValue(value)}`,
    expires && `Expires=${expires.toUTCString()}`,
    maxAge !== undefined && `Max-Age=${Math.trunc(maxAge)}`,
    domain && `Domain=${domain}`,
    `Path=${path}`,
    sameSite && `SameSite=${sameSite}`,
    secure && "Secure",
    cookie.httpOnly && "HttpOnly",
  ]
    .filter(Boolean)
    .join("; ");
}
