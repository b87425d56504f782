import type { DatabaseError } from "../database/errors.js";

const FIXES: Record<string, string | undefined> = {
  undefined_table: "If it is a model's table, run the makemigrations and migrate commands.",
  database_locked: "Another connection holds the lock: try again later.",
  deadlock: "The transaction was rolled back: run it again.",
  serialization_failure: "The transaction was rolled back: run it again.",
};

/** Our error for a driver's, with the fix added where the code tells it. */
export function fromDriver(Class: typeof DatabaseError, code: string | undefined, cause: Error): DatabaseError {
  const fix = code && FIXES[code];
  return new Class(fix ? `${cause.message}. ${fix}` : cause.message, { code, cause });
}
