import { BadSignature, type HttpRequest, type HttpResponse, Signer } from "@quintette/http";
import { randomText } from "../crypto.js";
import type { AuthUser } from "../models/user-model.js";
import { secretKeys, settings } from "../settings.js";

// A browser that has proved whose it is gets attempts of its own, which nobody else can use up.
const COOKIE = "knownbrowser";
const MAX_AGE = 365 * 86_400;
const ID_LENGTH = 16;

const proven = new WeakMap<HttpRequest, AuthUser>();

function signer(): Signer {
  const [key, ...fallbackKeys] = secretKeys();
  return new Signer({ key, fallbackKeys, salt: "quintette.auth.knownBrowser" });
}

export function rememberBrowser(request: HttpRequest, user: AuthUser): void {
  if (settings.throttle !== false) proven.set(request, user);
}

export function setBrowserCookie(request: HttpRequest, response: HttpResponse): HttpResponse {
  const user = proven.get(request);
  if (!user) return response;
  const value = signer().sign(randomText(ID_LENGTH) + String(user.pk));
  response.setCookie(COOKIE, value, { maxAge: MAX_AGE, httpOnly: true, secure: request.isSecure });
  return response;
}

export function knownBrowser(request: HttpRequest | undefined): { id: string; userKey: string } | undefined {
  const cookie = request?.cookies.get(COOKIE);
  if (!cookie) return undefined;
  try {
    const text = signer().unsign(cookie, { maxAge: MAX_AGE });
    return { id: text.slice(0, ID_LENGTH), userKey: text.slice(ID_LENGTH) };
  } catch (error) {
    if (error instanceof BadSignature) return undefined;
    throw error;
  }
}
