import { HttpError } from "@quintette/http";

export type AuthErrorCode =
  | "invalid_option"
  | "invalid_salt"
  | "invalid_user"
  | "missing_middleware"
  | "missing_password"
  | "missing_secret_key"
  | "unchecked_host"
  | "unknown_backend";

/** A mistake in how the package is set up or called. */
export class AuthError extends Error {
  override readonly name = "AuthError";

  constructor(
    readonly code: AuthErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** Too many logins have failed. Left uncaught in a view, it answers 429. */
export class LoginThrottled extends HttpError {
  constructor(
    /** Seconds until another attempt is allowed. */
    readonly retryAfter: number,
  ) {
    const minutes = Math.ceil(retryAfter / 60);
    const wait = minutes === 1 ? "a minute" : `${minutes} minutes`;
    super(429, `Too many logins have failed. Try again in ${wait}.`, { code: "login_throttled" });
  }
}
