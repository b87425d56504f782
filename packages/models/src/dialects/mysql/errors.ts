import { type DatabaseError, DataError } from "../../database/errors.js";
import { errorForState } from "../server-connection.js";

export interface MysqlError extends Error {
  errno?: number;
  sqlState?: string;
  fatal?: boolean;
}

/** The standard state and our code, for the errors that MySQL files under a vague or misleading state. */
const BY_NUMBER: Record<number, [state: string, code?: string] | undefined> = {
  1048: ["23", "not_null_violation"],
  1052: ["42"],
  1062: ["23", "unique_violation"],
  1146: ["42", "undefined_table"],
  1205: ["55", "database_locked"],
  1213: ["40", "deadlock"],
  1235: ["0A"],
  1265: ["22"],
  1364: ["23", "not_null_violation"],
  1366: ["22"],
  1451: ["23", "foreign_key_violation"],
  1452: ["23", "foreign_key_violation"],
  3572: ["55", "database_locked"],
  3819: ["23", "check_violation"],
  4025: ["23", "check_violation"],
};

/** The server shuts down, a packet is too large, the connection is killed or has timed out. */
const CLOSES_CONNECTION = new Set([1053, 1153, 1927, 4031]);

export function isFatal(error: MysqlError): boolean {
  return error.fatal === true || CLOSES_CONNECTION.has(error.errno ?? 0);
}

export function translateError(error: MysqlError): DatabaseError {
  if (!error.sqlState) return new DataError(error.message, { code: "invalid_parameter", cause: error });
  const [state, code] = BY_NUMBER[error.errno ?? 0] ?? [error.sqlState];
  return errorForState(state, code, error);
}
