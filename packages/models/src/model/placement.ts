import type { Database } from "../database/database.js";
import { databaseFor } from "../database/routing.js";
import type { Row } from "./model-class.js";
import { hintsFor, stateOf } from "./row-state.js";

/** Whether a row was read from a database or has been saved to one. */
export function isStored(row: Row): boolean {
  return !stateOf(row).adding;
}

/** The database that `row.save()` writes to. */
export function databaseOf(row: Row): Database {
  return databaseFor(row.constructor.meta, "write", undefined, hintsFor(row));
}
