import { DatabaseError, DataError, IntegrityError, OperationalError, ProgrammingError } from "../../database/errors.js";
import { fromDriver } from "../driver-error.js";

// The two libraries spell result codes differently, and both pass on SQLite's own message.
const KINDS: readonly [RegExp, typeof DatabaseError, string?][] = [
  [/^UNIQUE constraint/, IntegrityError, "unique_violation"],
  [/^FOREIGN KEY constraint/, IntegrityError, "foreign_key_violation"],
  [/^NOT NULL constraint/, IntegrityError, "not_null_violation"],
  [/^CHECK constraint/, IntegrityError, "check_violation"],
  [/^database (?:table )?is locked/, OperationalError, "database_locked"],
  [/^no such table/, ProgrammingError, "undefined_table"],
  [/^(?:datatype mismatch|integer overflow|string or blob too big|malformed JSON)|too (?:big|large)/i, DataError],
];

const GENERIC_ERROR = 1;
const CONSTRAINT_ERROR = 19;

export function isBusy(error: unknown): boolean {
  return error instanceof Error && error.message.startsWith("database is locked");
}

export function translateError(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof DatabaseError) return error;
  const { code = "", errcode = 0 } = error as { code?: string; errcode?: number };
  const known = KINDS.find(([pattern]) => pattern.test(error.message));
  if (known) return fromDriver(known[1], known[2], error);
  const primary = errcode & 0xff;
  if (primary === CONSTRAINT_ERROR || code.startsWith("SQLITE_CONSTRAINT")) {
    return new IntegrityError(error.message, { cause: error });
  }
  const isOperational = primary > GENERIC_ERROR || (code.startsWith("SQLITE_") && !code.startsWith("SQLITE_ERROR"));
  return new (isOperational ? OperationalError : ProgrammingError)(error.message, { cause: error });
}
