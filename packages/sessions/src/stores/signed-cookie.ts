import { Codec, type SecretKeys, type SessionData } from "../encoding.js";
import { SessionError } from "../errors.js";
import { EXPIRY } from "../session.js";
import type { SessionStore } from "./store.js";

// Browsers silently drop a cookie whose name and value pass 4,096 bytes.
const MAX_LENGTH = 4000;

export function signedCookieStore(keys: SecretKeys, maxAge: number): SessionStore {
  const codec = new Codec(keys, "django.contrib.sessions.backends.signed_cookies");
  return {
    load(cookie) {
      const data = codec.decode(cookie, maxAge) as SessionData | undefined;
      const expiry = data?.[EXPIRY];
      if (typeof expiry === "string") return Date.parse(expiry) > Date.now() ? data : undefined;
      return typeof expiry === "number" && expiry > 0 && !codec.decode(cookie, expiry) ? undefined : data;
    },
    save({ data }) {
      const cookie = codec.encode(data);
      if (cookie.length <= MAX_LENGTH) return cookie;
      throw new SessionError(
        "session_too_large",
        `The session takes ${cookie.length} bytes, and a cookie holds ${MAX_LENGTH}. Keep less in it, or use the database store.`,
      );
    },
    delete: () => true,
  };
}
