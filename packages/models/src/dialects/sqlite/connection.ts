import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { MaybePromise } from "../../database/database.js";
import { DatabaseError, IntegrityError, OperationalError } from "../../database/errors.js";
import { isSelect } from "../../database/is-select.js";
import type { Connection, DriverOptions, QueryResult, RunResult } from "../driver.js";
import { StatementCache } from "../statement-cache.js";
import { type Engine, openEngine, type Statement } from "./engine.js";
import { isBusy, translateError } from "./errors.js";

type Params = readonly unknown[];

const LARGEST = Number.MAX_SAFE_INTEGER;
const LONGEST_PAUSE = 20;

function narrow(cell: unknown): unknown {
  return typeof cell === "bigint" && cell <= LARGEST && cell >= -LARGEST ? Number(cell) : cell;
}

function narrowRow(row: unknown[]): unknown[] {
  for (let index = 0; index < row.length; index++) row[index] = narrow(row[index]);
  return row;
}

function mayBeRounded(rows: unknown[][]): boolean {
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const cell = row[index];
      if (typeof cell === "number" && (cell > LARGEST || cell < -LARGEST)) return true;
    }
  }
  return false;
}

/** Reads integers as numbers, which is faster, until the statement meets one that is too large for that. */
function readRows(statement: Statement, params: Params): unknown[][] {
  if (!statement.givesRows) {
    statement.native.run(...params);
    return [];
  }
  if (!statement.exact) {
    try {
      const rows = statement.native.all(...params);
      if (!mayBeRounded(rows)) return rows;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_OUT_OF_RANGE") throw error;
    }
    statement.makeExact();
  }
  return statement.native.all(...params).map(narrowRow);
}

function runStatement(statement: Statement, params: Params): RunResult {
  const { changes, lastInsertRowid } = statement.native.run(...params);
  return { rowCount: Number(changes), insertId: narrow(lastInsertRowid) as number | bigint };
}

function queryStatement(statement: Statement, params: Params): QueryResult {
  if (!statement.givesRows) return { ...runStatement(statement, params), columns: [], rows: [] };
  const rows = readRows(statement, params);
  return { rows, rowCount: rows.length, columns: statement.native.columns().map(({ name }) => name) };
}

class SqliteConnection implements Connection {
  readonly broken = false;
  readonly #statements: StatementCache<Statement>;

  constructor(
    private readonly engine: Engine,
    private readonly busyTimeout: number,
    cacheSize: number | undefined,
  ) {
    this.#statements = new StatementCache(cacheSize);
  }

  rows(sql: string, params: Params): MaybePromise<unknown[][]> {
    return this.#execute(readRows, sql, params);
  }

  run(sql: string, params: Params): MaybePromise<RunResult> {
    return this.#execute(runStatement, sql, params);
  }

  query(sql: string, params: Params): MaybePromise<QueryResult> {
    return this.#execute(queryStatement, sql, params);
  }

  async *stream(sql: string, params: Params, chunkSize: number): AsyncGenerator<unknown[][], void> {
    try {
      const statement = this.engine.prepare(sql);
      statement.makeExact();
      let chunk: unknown[][] = [];
      for (const row of statement.native.iterate(...params)) {
        if (chunk.push(narrowRow(row)) < chunkSize) continue;
        yield chunk;
        chunk = [];
        await nextTurn();
      }
      if (chunk.length > 0) yield chunk;
    } catch (error) {
      throw translateError(error);
    }
  }

  script(sql: string): void {
    // Part of a script may have run, so it cannot be tried again: here SQLite itself has to do the waiting.
    const mayWait = !this.engine.inTransaction();
    try {
      if (mayWait) this.engine.exec(`pragma busy_timeout = ${this.busyTimeout}`);
      this.engine.exec(sql);
    } catch (error) {
      // The script's own "begin" must not leave the next user of the connection inside a transaction.
      if (mayWait && this.engine.inTransaction()) this.engine.exec("rollback");
      throw translateError(error);
    } finally {
      if (mayWait) this.engine.exec("pragma busy_timeout = 0");
    }
  }

  /** Immediate, because a transaction that read first cannot wait for the write lock: it would fail at once. */
  begin(): MaybePromise<unknown> {
    return this.run("begin immediate", []);
  }

  end(outcome: "commit" | "rollback"): MaybePromise<unknown> {
    return this.run(outcome, []);
  }

  async checkConstraints(): Promise<void> {
    const [first] = (await this.rows("pragma foreign_key_check", [])) as [string, number, string][];
    if (!first) return;
    const message = `Row ${first[1]} of ${first[0]} refers to a row of ${first[2]} that does not exist.`;
    throw new IntegrityError(message, { code: "foreign_key_violation" });
  }

  close(): void {
    this.engine.close();
  }

  #prepare(sql: string): Statement {
    const statement = this.engine.prepare(sql);
    // Only a select can safely be run a second time.
    if (!isSelect(sql)) statement.makeExact();
    // Some pragmas do their work when they are prepared.
    return /^\s*pragma\b/i.test(sql) ? statement : this.#statements.add(sql, statement);
  }

  /** Waits for another process's write on timers, where SQLite's own wait would stop the event loop. */
  #execute<T>(
    action: (statement: Statement, params: Params) => T,
    sql: string,
    params: Params,
    since = 0,
  ): MaybePromise<T> {
    try {
      return action(this.#statements.get(sql) ?? this.#prepare(sql), params);
    } catch (error) {
      const started = since || performance.now();
      if (!isBusy(error) || performance.now() - started >= this.busyTimeout) throw translateError(error);
      const pause = since ? Math.random() * LONGEST_PAUSE : 1;
      return sleep(pause).then(() => this.#execute(action, sql, params, started));
    }
  }
}

export function openSqlite(path: string, options: DriverOptions): MaybePromise<Connection> {
  let engine: Engine | undefined;
  const fail = (cause: unknown): never => {
    engine?.close();
    if (cause instanceof DatabaseError && cause.code.startsWith("driver_")) throw cause;
    const message = `Could not open the SQLite file ${path}: ${(cause as Error).message}`;
    throw new OperationalError(message, { code: "connection_failed", cause });
  };
  try {
    engine = openEngine(path, options.driverOptions);
    engine.exec("pragma busy_timeout = 0; pragma foreign_keys = on");
    const connection = new SqliteConnection(engine, options.busyTimeout ?? 5000, options.statementCacheSize);
    const { readonly, readOnly } = options.driverOptions ?? {};
    const switched = readonly || readOnly ? undefined : connection.rows("pragma journal_mode = wal", []);
    // The two libraries have different defaults.
    const ready = (): Connection => {
      connection.script("pragma synchronous = normal");
      return connection;
    };
    return switched instanceof Promise ? switched.then(ready).catch(fail) : ready();
  } catch (error) {
    return fail(error);
  }
}
