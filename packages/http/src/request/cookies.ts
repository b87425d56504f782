import { isUtf8 } from "node:buffer";

function decodeValue(raw: string): string {
  const isQuoted = raw.length > 1 && raw.startsWith('"') && raw.endsWith('"');
  const unescape = (_: string, octal: string | undefined, character: string): string =>
    octal ? String.fromCharCode(parseInt(octal, 8)) : character;
  const value = isQuoted ? raw.slice(1, -1).replace(/\\(?:([0-3][0-7]{2})|(.))/g, unescape) : raw;
  if (!/[\x80-\xff]/.test(value)) return value;
  // Latin-1 characters are escaped as they are, and other text as the bytes of its UTF-8.
  const bytes = Buffer.from(value, "latin1");
  return isUtf8(bytes) ? bytes.toString() : value;
}

/**
 * Reads a `Cookie` header. A malformed pair is skipped: any script on the domain can set one, and refusing the
 * request would lock its visitor out of the whole site.
 */
export function parseCookies(header: string): Map<string, string> {
  const cookies = new Map<string, string>();
  for (const pair of header.split(";")) {
    const equals = pair.indexOf("=");
    const name = pair.slice(0, Math.max(equals, 0)).trim();
    if (name) cookies.set(name, decodeValue(pair.slice(equals + 1).replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, "")));
  }
  return cookies;
}
