import type { Kysely } from "kysely";
import type { Dialect } from "../dialects/dialect.js";
import type { QueryResult, RunResult } from "../dialects/driver.js";
import type { Tables } from "../types/tables.js";

export type MaybePromise<T> = T | Promise<T>;

export type IsolationLevel = "read committed" | "repeatable read" | "serializable";

export interface AtomicOptions {
  /** With `false`, an inner block joins the outer one, and its failure dooms the outer one. Default: `true`. */
  savepoint?: boolean;
  /** Refuses to run inside another transaction, so that returning means committed. */
  durable?: boolean;
  /** For an outermost block. Default: read committed; SQLite is always serializable. */
  isolation?: IsolationLevel;
}

export interface OnCommitOptions {
  /** Logs an error of this callback instead of throwing it from `atomic`. */
  robust?: boolean;
}

/** One finished statement. Statements that only begin or end a transaction are not reported. */
export interface QueryEvent {
  alias: string;
  sql: string;
  params: readonly unknown[];
  /** In milliseconds, without the wait for a connection. */
  duration: number;
  error?: unknown;
}

/** A stretch of work on a database that can be undone as a whole. */
export interface Sandbox extends AsyncDisposable {
  /** Undoes everything since the sandbox began. */
  rollback(): Promise<void>;
}

/**
 * One database and its connections. Every method joins the transaction that is open where it is called.
 *
 * @example
 * const database = connect("sqlite:site.sqlite3");
 * const rows = await database.sql<{ title: string }>`select title from blog_post where id = ${7}`;
 */
export interface Database {
  readonly alias: string;
  readonly dialect: Dialect;
  /** Whether the caller is inside `atomic` on this database. */
  readonly inTransaction: boolean;
  /** Kysely's query builder on this database. */
  readonly kysely: Kysely<Tables>;

  /** Runs a statement whose interpolated values are sent as parameters, and gives its rows as objects. */
  sql<Row = Record<string, unknown>>(strings: TemplateStringsArray, ...values: unknown[]): Promise<Row[]>;

  /**
   * Runs a statement and gives its rows as arrays. Parameters and cells are in the driver's form: see `Codec`.
   * On SQLite it returns, or throws, at once unless it has to wait.
   */
  rows(sql: string, params?: readonly unknown[]): MaybePromise<unknown[][]>;
  /** Like `rows`, for a statement that gives none. */
  run(sql: string, params?: readonly unknown[]): MaybePromise<RunResult>;
  /** Like `rows` and `run` together, with the names of the columns. */
  query(sql: string, params?: readonly unknown[]): MaybePromise<QueryResult>;
  /** Like `rows`, in constant memory: gives chunks of at most `chunkSize` rows (default 1,000). */
  stream(sql: string, params?: readonly unknown[], chunkSize?: number): AsyncGenerator<unknown[][], void>;
  /** Runs any number of statements, separated by semicolons, that take no parameters. */
  script(sql: string): Promise<void>;

  /** Runs `work` in a transaction, or in a savepoint when one is open. A thrown error undoes it. */
  atomic<T>(work: () => T | PromiseLike<T>, options?: AtomicOptions): Promise<T>;
  /** Runs `callback` after the open transaction commits, never if it is undone, and now if none is open. */
  onCommit(callback: () => unknown, options?: OnCommitOptions): void;
  /** Runs `callback` if what the caller has done so far is rolled back. Outside a transaction it never runs. */
  onRollback(callback: () => unknown): void;
  /** Keeps one connection for all of `work`, with no transaction: for locks, pragmas and temporary tables. */
  withConnection<T>(work: () => T | PromiseLike<T>): Promise<T>;
  /** Throws the `IntegrityError` that a deferred foreign key would cause at commit. */
  checkConstraints(): Promise<void>;
  /** For tests: until `rollback()`, the whole process works in one hidden transaction on this database. */
  sandbox(): Promise<Sandbox>;

  /** Calls `listener` after each statement, until the function it returns is called. */
  onQuery(listener: (event: QueryEvent) => void): () => void;
  /** Lets the work in progress finish, closes the connections and frees the alias. */
  close(): Promise<void>;
}
