import type { IsolationLevel, MaybePromise } from "../database/database.js";

export interface RunResult {
  /** How many rows the statement matched, inserted or deleted. */
  rowCount: number;
  /** The automatic key made by an insert, where `capabilities.insertId` says that there is one. */
  insertId?: number | bigint;
  /** The distance between the automatic keys of one insert's rows. Default: 1. */
  insertIdStep?: number;
}

export interface QueryResult extends RunResult {
  columns: string[];
  rows: unknown[][];
}

/**
 * One open connection. It is given one statement at a time, and throws `DatabaseError` and its kin.
 * An integer cell is a `number`, or a `bigint` beyond 2^53. Decimals, dates, times and JSON are left as stored.
 */
export interface Connection {
  /** True once the connection is lost and has closed itself, so that the pool replaces it. */
  readonly broken: boolean;
  rows(sql: string, params: readonly unknown[]): MaybePromise<unknown[][]>;
  run(sql: string, params: readonly unknown[]): MaybePromise<RunResult>;
  query(sql: string, params: readonly unknown[]): MaybePromise<QueryResult>;
  /** The connection gets no other statement until the generator has ended. */
  stream(sql: string, params: readonly unknown[], chunkSize: number): AsyncGenerator<unknown[][], void>;
  script(sql: string): MaybePromise<void>;
  begin(isolation?: IsolationLevel): MaybePromise<unknown>;
  end(outcome: "commit" | "rollback"): MaybePromise<unknown>;
  /** Checks deferred constraints now. Absent where none can be deferred. */
  checkConstraints?(): MaybePromise<void>;
  /** An idle connection must not keep the process alive. */
  setIdle?(idle: boolean): void;
  close(): MaybePromise<void>;
}

/** Opens connections to one database. */
export interface Driver {
  /** The most connections that may be open at once, when the database sets that rather than the user. */
  readonly poolSize?: number;
  open(): MaybePromise<Connection>;
  /** Opens one more connection, for `select` statements that would otherwise wait for the pool. */
  openReader?(): MaybePromise<Connection>;
}

export interface DriverOptions {
  /** SQLite: how long to wait for another process's write, in milliseconds. Default: 5,000. */
  busyTimeout?: number;
  /** How many prepared statements each connection keeps. Default: 200. */
  statementCacheSize?: number;
  /** PostgreSQL: `false` names no statement, as a transaction pooler needs. Default: `true`. */
  namedStatements?: boolean;
  /** Passed to the driver's own constructor, for settings such as `ssl`. */
  driverOptions?: Record<string, unknown>;
}
