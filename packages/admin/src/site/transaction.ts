import { type Database, type ModelMeta, untyped } from "@quintette/models";
import { databaseOf } from "@quintette/models/registry";
import { LogEntry } from "../history/log-entry.js";

/** Runs a change and its history entry as one. If a router parts their tables, the history commits last. */
export function transaction<T>(meta: ModelMeta, work: (database: Database) => Promise<T>): Promise<T> {
  const [database, history] = [databaseOf(new meta.model()), databaseOf(untyped(new LogEntry()))];
  const run = (): Promise<T> => database.atomic(() => work(database));
  return history === database ? run() : history.atomic(run);
}
