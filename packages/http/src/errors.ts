/**
 * An error that becomes a response with its status. Any other error becomes a 500.
 *
 * @example
 * throw new HttpError(429, "Try again in a minute.", { code: "slow_down" });
 */
export class HttpError extends Error {
  readonly code: string;

  constructor(
    readonly status: number,
    message = "",
    options: HttpErrorOptions = {},
  ) {
    super(message, options);
    this.name = new.target.name;
    this.code = options.code ?? "http_error";
  }
}

export interface HttpErrorOptions extends ErrorOptions {
  code?: string;
}

/** Answers 404. The built-in page shows the message only in debug mode. */
export class Http404 extends HttpError {
  constructor(message?: string, options?: HttpErrorOptions) {
    super(404, message, { code: "not_found", ...options });
  }
}

/** Answers 403. */
export class PermissionDenied extends HttpError {
  constructor(message?: string, options?: HttpErrorOptions) {
    super(403, message, { code: "permission_denied", ...options });
  }
}

/** Answers 400, and tells the client why. */
export class BadRequest extends HttpError {
  constructor(message?: string, options?: HttpErrorOptions) {
    super(400, message, { code: "bad_request", ...options });
  }
}

/** Answers 400. The message goes to the log, and to the client only in debug mode. */
export class SuspiciousOperation extends HttpError {
  constructor(message?: string, options?: HttpErrorOptions) {
    super(400, message, { code: "suspicious_operation", ...options });
  }
}

/** A signed value was changed (code `bad_signature`) or is too old (code `signature_expired`). */
export class BadSignature extends SuspiciousOperation {}

/** A mistake in how the package is set up or called. In a view it gives a 500. */
export class HttpUsageError extends Error {
  override readonly name = "HttpUsageError";

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): unknown {
  return (error as { code?: unknown } | null | undefined)?.code;
}

/** Text from a client, made short and safe for one line of a log. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
}
