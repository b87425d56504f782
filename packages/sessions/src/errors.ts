/** A value cannot be kept in a session, or a setting cannot be used. */
export class SessionError extends Error {
  override readonly name = "SessionError";

  constructor(
    readonly code: "invalid_session_value" | "session_too_large" | "invalid_option",
    message: string,
  ) {
    super(message);
  }
}
