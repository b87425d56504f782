import type { Database } from "@quintette/models";
import type { Dialect } from "@quintette/models/dialect";

/** Where changes of schema go. */
export interface Session {
  readonly dialect: Dialect;
  /** Absent when statements are only listed, so that nothing can be read. */
  readonly database?: Database;
  execute(sql: string): Promise<void>;
  /** Tells the user about progress, or about something that they should know. */
  notify(message: string): void;
}

export function liveSession(database: Database, notify: Session["notify"] = () => undefined): Session {
  return { dialect: database.dialect, database, execute: (sql) => database.script(sql), notify };
}

/** A session that adds its statements to a list. With a database, it can still read. */
export function listingSession(statements: string[], base: Omit<Session, "execute">): Session {
  return { ...base, execute: (sql) => Promise.resolve(void statements.push(sql)) };
}

const ROWS_PER_REPORT = 10_000;

/** Whether it is time for a line of progress, now that the count of rows done has risen by `step` to `done`. */
export function isMilestone(done: number, step: number): boolean {
  return done % ROWS_PER_REPORT < step;
}

export async function executeAll(session: Session, statements: readonly string[]): Promise<void> {
  for (const statement of statements) await session.execute(statement);
}
