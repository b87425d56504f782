import { sql as fragment } from "kysely";
import type { Dialect } from "../dialects/dialect.js";
import type { Connection, Driver, QueryResult, RunResult } from "../dialects/driver.js";
import { currentScope } from "./ambient.js";
import type { AtomicOptions, Database, MaybePromise, OnCommitOptions, QueryEvent, Sandbox } from "./database.js";
import { DatabaseConfigurationError, ProgrammingError } from "./errors.js";
import { isSelect } from "./is-select.js";
import { createKysely } from "./kysely/create-kysely.js";
import { Pool } from "./pool.js";
import { QueryLog } from "./query-log.js";
import { SandboxConnection } from "./sandbox-connection.js";
import type { Scope } from "./scope.js";
import { streamChunks } from "./stream.js";
import { type Place, reportHookError, runAtomic, runPinned } from "./transaction.js";

export interface PoolOptions {
  /** The most connections open at once. Default: 10; SQLite has one that writes and one that reads. */
  poolSize?: number;
  /** How long queries wait when no connection comes free, in milliseconds. Default: 30,000. */
  waitTimeout?: number;
}

type Params = readonly unknown[];
type Action<T> = (connection: Connection, sql: string, params: Params) => MaybePromise<T>;

interface Call<T> {
  action: Action<T>;
  sql: string;
  params: Params;
  scope: Scope | undefined;
  pool: Pool;
}

const NO_PARAMS: Params = [];
const rows: Action<unknown[][]> = (connection, sql, params) => connection.rows(sql, params);
const run: Action<RunResult> = (connection, sql, params) => connection.run(sql, params);
const query: Action<QueryResult> = (connection, sql, params) => connection.query(sql, params);
const script: Action<void> = (connection, sql) => connection.script(sql);

/** Sends each statement to the right connection: that of the enclosing block, or else one from the pool. */
export class PooledDatabase implements Database {
  #pool: Pool;
  #readers: Pool | undefined;
  readonly #log: QueryLog;
  #kysely: Database["kysely"] | undefined;
  #closing: Promise<void> | undefined;
  readonly #sandboxes: (() => Promise<void>)[] = [];

  constructor(
    readonly alias: string,
    readonly dialect: Dialect,
    driver: Driver,
    { poolSize = 10, waitTimeout = 30_000 }: PoolOptions,
    private readonly onClose: () => void,
  ) {
    this.#log = new QueryLog(alias);
    this.#pool = new Pool(driver.poolSize ?? poolSize, () => driver.open(), waitTimeout);
    this.#readers = driver.openReader && new Pool(1, driver.openReader.bind(driver), waitTimeout);
  }

  get inTransaction(): boolean {
    return (currentScope(this)?.depth ?? 0) > 0;
  }

  get kysely(): Database["kysely"] {
    return (this.#kysely ??= createKysely(this));
  }

  async sql<Row>(strings: TemplateStringsArray, ...values: unknown[]): Promise<Row[]> {
    if (!Array.isArray(strings.raw)) {
      const message = "db.sql is a template tag, so that values stay out of the SQL. Write db.sql`select … ${value}`.";
      throw new ProgrammingError(message, { code: "not_a_template" });
    }
    return (await fragment<Row>(strings, ...values).execute(this.kysely)).rows;
  }

  rows(sql: string, params = NO_PARAMS): MaybePromise<unknown[][]> {
    return this.#execute(rows, sql, params);
  }

  run(sql: string, params = NO_PARAMS): MaybePromise<RunResult> {
    return this.#execute(run, sql, params);
  }

  query(sql: string, params = NO_PARAMS): MaybePromise<QueryResult> {
    return this.#execute(query, sql, params);
  }

  async script(sql: string): Promise<void> {
    await this.#execute(script, sql, NO_PARAMS);
  }

  async *stream(sql: string, params = NO_PARAMS, chunkSize = 1000): AsyncGenerator<unknown[][], void> {
    if (!Number.isSafeInteger(chunkSize) || chunkSize < 1) {
      const message = `chunkSize must be a whole number above 0, not ${chunkSize}.`;
      throw new ProgrammingError(message, { code: "invalid_chunk_size" });
    }
    const scope = this.#enter(params);
    const log = this.#log;
    yield* streamChunks(scope?.pool ?? this.#poolFor(sql), async function* (connection) {
      const started = log.start();
      let failure: unknown;
      try {
        scope?.assertHealthy();
        yield* connection.stream(sql, params, chunkSize);
      } catch (error) {
        scope?.doom((failure = error));
        throw error;
      } finally {
        log.report(sql, params, started, failure);
      }
    });
  }

  async atomic<T>(work: () => T | PromiseLike<T>, options: AtomicOptions = {}): Promise<T> {
    return runAtomic(this.#place(), work, options);
  }

  onCommit(callback: () => unknown, { robust }: OnCommitOptions = {}): void {
    const scope = this.#enter(NO_PARAMS);
    if (scope?.depth) return void scope.hooks.push({ after: "commit", callback, robust });
    try {
      Promise.resolve(callback()).catch(reportHookError);
    } catch (error) {
      if (!robust) throw error;
      reportHookError(error);
    }
  }

  onRollback(callback: () => unknown): void {
    const scope = currentScope(this);
    if (scope?.depth) scope.hooks.push({ after: "rollback", callback, robust: true });
  }

  async withConnection<T>(work: () => T | PromiseLike<T>): Promise<T> {
    return runPinned(this.#place(), work);
  }

  async checkConstraints(): Promise<void> {
    await this.#execute((connection) => connection.checkConstraints?.(), "-- check constraints", NO_PARAMS);
  }

  async sandbox(): Promise<Sandbox> {
    const [pool, readers] = [this.#pool, this.#readers];
    this.#enter(NO_PARAMS);
    const connection = await pool.take();
    try {
      await connection.begin();
    } catch (error) {
      pool.give(connection);
      throw error;
    }
    const inside = Pool.of(new SandboxConnection(connection), pool.waitTimeout);
    [this.#pool, this.#readers] = [inside, undefined];
    const undo = async (): Promise<void> => {
      await inside.settle();
      [this.#pool, this.#readers] = [pool, readers];
      try {
        await connection.end("rollback");
      } finally {
        pool.give(connection);
      }
    };
    this.#sandboxes.push(undo);
    const rollback = async (): Promise<void> => {
      while (this.#sandboxes.includes(undo)) await this.#sandboxes.pop()?.();
    };
    return { rollback, [Symbol.asyncDispose]: rollback };
  }

  onQuery(listener: (event: QueryEvent) => void): () => void {
    return this.#log.add(listener);
  }

  close(): Promise<void> {
    if (currentScope(this)?.ended === false) {
      const message = "close() would wait for the block that calls it. Call it after atomic() or withConnection().";
      return Promise.reject(new ProgrammingError(message, { code: "close_in_transaction" }));
    }
    return (this.#closing ??= this.#close());
  }

  async #close(): Promise<void> {
    this.onClose();
    while (this.#sandboxes.length > 0) await this.#sandboxes.pop()?.();
    await this.#readers?.close();
    await this.#pool.close();
  }

  /** Checks that new work may start, and gives the block that it joins. */
  #enter(params: Params): Scope | undefined {
    const scope = currentScope(this);
    if (scope) scope.assertOpen();
    else if (this.#closing) {
      const message = `The database "${this.alias}" has been closed. Call connect() again to use it.`;
      throw new DatabaseConfigurationError(message, { code: "database_closed" });
    }
    const limit = this.dialect.capabilities.maxParameters;
    if (params.length > limit) {
      const message = `A statement has ${params.length} parameters, and this database takes ${limit}. Split it up.`;
      throw new ProgrammingError(message, { code: "too_many_parameters" });
    }
    return scope;
  }

  #place(): Place {
    const parent = this.#enter(NO_PARAMS);
    return { owner: this, parent, pool: parent?.pool ?? this.#pool };
  }

  #poolFor(sql: string): Pool {
    return this.#readers && this.#pool.exhausted && isSelect(sql) ? this.#readers : this.#pool;
  }

  #execute<T>(action: Action<T>, sql: string, params: Params): MaybePromise<T> {
    const scope = this.#enter(params);
    const call: Call<T> = { action, sql, params, scope, pool: scope?.pool ?? this.#poolFor(sql) };
    const lent = call.pool.take();
    return lent instanceof Promise ? lent.then((connection) => this.#send(call, connection)) : this.#send(call, lent);
  }

  #send<T>(call: Call<T>, connection: Connection): MaybePromise<T> {
    const started = this.#log.start();
    let result: MaybePromise<T>;
    try {
      call.scope?.assertHealthy();
      result = call.action(connection, call.sql, call.params);
    } catch (error) {
      this.#finish(call, connection, started, error);
      throw error;
    }
    if (!(result instanceof Promise)) {
      this.#finish(call, connection, started);
      return result;
    }
    return result.then(
      (value: T) => {
        this.#finish(call, connection, started);
        return value;
      },
      (error: unknown) => {
        this.#finish(call, connection, started, error);
        throw error;
      },
    );
  }

  #finish(call: Call<unknown>, connection: Connection, started: number | undefined, error?: unknown): void {
    if (error !== undefined) call.scope?.doom(error);
    call.pool.give(connection);
    this.#log.report(call.sql, call.params, started, error);
  }
}
