import { AuthError } from "./errors.js";
import type { AuthBackend } from "./login/backends.js";
import type { ThrottleOptions } from "./login/throttle.js";
import type { Hasher } from "./passwords/hasher.js";
import type { PasswordValidator } from "./passwords/validators.js";

/** The `auth` key of a project. Each URL is a path or a route's name. */
export interface AuthOptions {
  /** Tried in order. Default: `[usernameBackend]`. */
  backends?: readonly AuthBackend[];
  /** The first hashes new passwords. Django's six can always be checked. Default: PBKDF2 with SHA-256. */
  hashers?: readonly Hasher[];
  /** Default: all four of `passwordValidators`. */
  passwordValidators?: readonly PasswordValidator[];
  /** On by default. */
  throttle?: ThrottleOptions | false;
  /** Default: the route `auth:login`, else `/accounts/login/`. */
  loginUrl?: string;
  /** Where a login leads when it has no `next`. Default: `/`. */
  loginRedirectUrl?: string;
  /** Where a logout leads when it has no `next`. Default: a page that confirms it. */
  logoutRedirectUrl?: string;
  /** Seconds for which a reset link works. Default: three days. */
  passwordResetTimeout?: number;
  /** The origin of links in mail, such as `https://example.org`. Default: the request's, if its host is listed. */
  siteUrl?: string;
}

export interface AuthSettings extends AuthOptions {
  secretKey?: string;
  /** Earlier keys, whose logins and tokens are still accepted. */
  secretKeyFallbacks?: readonly string[];
}

export let settings: AuthSettings = {};

/**
 * Replaces this process's auth settings. A project that lists `authApp` does it from its `auth` key.
 *
 * @example
 * configureAuth({ secretKey: process.env.SECRET_KEY, backends: [usernameBackend, emailBackend] });
 */
export function configureAuth(options: AuthSettings): void {
  settings = { ...options };
}

/** The current key, then the earlier ones. */
export function secretKeys(): [string, ...string[]] {
  const { secretKey, secretKeyFallbacks = [] } = settings;
  if (secretKey) return [secretKey, ...secretKeyFallbacks];
  throw new AuthError(
    "missing_secret_key",
    "Logins and tokens need a secret key. Set SECRET_KEY in a project, or call configureAuth({ secretKey }).",
  );
}
