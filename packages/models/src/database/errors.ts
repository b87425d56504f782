export interface DatabaseErrorOptions {
  code?: string;
  cause?: unknown;
}

/**
 * The base of every error about a database. When a driver reported it, `cause` is the driver's own error.
 *
 * @example
 * if (error instanceof IntegrityError && error.code === "unique_violation") return showTheForm();
 */
export class DatabaseError extends Error {
  protected static readonly defaultCode: string = "database_error";
  override name = "DatabaseError";
  readonly code: string;

  constructor(message: string, options: DatabaseErrorOptions = {}) {
    super(message, "cause" in options ? { cause: options.cause } : undefined);
    this.code = options.code ?? new.target.defaultCode;
  }
}

/** A unique, foreign key, not-null or check constraint refused a change. */
export class IntegrityError extends DatabaseError {
  protected static override readonly defaultCode = "integrity_error";
  override name = "IntegrityError";
}

/** A value does not fit its column, or a stored value does not fit its field. */
export class DataError extends DatabaseError {
  protected static override readonly defaultCode = "data_error";
  override name = "DataError";
}

/** The database could not do it just now: a lost connection, a lock, a deadlock, a timeout. */
export class OperationalError extends DatabaseError {
  protected static override readonly defaultCode = "operational_error";
  override name = "OperationalError";
}

/** The statement is wrong, or names a table or column that does not exist. */
export class ProgrammingError extends DatabaseError {
  protected static override readonly defaultCode = "programming_error";
  override name = "ProgrammingError";
}

/** This database lacks the feature. */
export class NotSupportedError extends DatabaseError {
  protected static override readonly defaultCode = "not_supported";
  override name = "NotSupportedError";
}

/** A transaction was used after it ended or failed, or was needed and is missing. */
export class TransactionManagementError extends DatabaseError {
  protected static override readonly defaultCode = "transaction_management_error";
  override name = "TransactionManagementError";
}

/** A database cannot be used as it was set up: a bad URL or option, an unknown alias, a missing driver. */
export class DatabaseConfigurationError extends DatabaseError {
  protected static override readonly defaultCode = "database_configuration_error";
  override name = "DatabaseConfigurationError";
}
