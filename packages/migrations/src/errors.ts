export type MigrationErrorCode =
  | "answer_needed"
  | "circular_dependency"
  | "conflicting_migrations"
  | "inconsistent_history"
  | "invalid_fixture"
  | "invalid_migration"
  | "invalid_models"
  | "invalid_option"
  | "irreversible_migration"
  | "migration_failed"
  | "not_supported"
  | "not_writable"
  | "tables_do_not_fit"
  | "unknown_app"
  | "unknown_migration"
  | "unknown_model"
  | "unknown_table"
  | "value_does_not_fit"
  | "value_needed";

/**
 * Anything that stops migrations or fixtures. When another error was the reason, it is the `cause`.
 *
 * @example
 * if (error instanceof MigrationError && error.code === "conflicting_migrations") await mergeMigrations({ apps });
 */
export class MigrationError extends Error {
  override name = "MigrationError";

  constructor(
    readonly code: MigrationErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** An error's message as a sentence, to be quoted inside another. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /[.?!]$/.test(message) ? message : `${message}.`;
}

export function listed(names: Iterable<string>): string {
  return [...names].join(", ") || "none";
}
