/** A mistake in a project's set-up or on the command line. The CLI shows its message without a stack trace. */
export class ProjectError extends Error {
  override readonly name: string = "ProjectError";

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** A command was called in a way that it does not take. The CLI exits with 2. */
export class UsageError extends ProjectError {
  override readonly name: string = "UsageError";

  constructor(message: string) {
    super("usage", message);
  }
}
