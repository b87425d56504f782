export type MailErrorCode = "bad_header" | "bad_address" | "invalid_mail" | "invalid_option" | "delivery_failed";

/** A message or a setting cannot be used, or the server did not take the message. */
export class MailError extends Error {
  override readonly name = "MailError";

  constructor(
    readonly code: MailErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
