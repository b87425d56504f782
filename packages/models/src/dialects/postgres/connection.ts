import { randomBytes } from "node:crypto";
import type { Socket } from "node:net";
import type pg from "pg";
import type { IsolationLevel } from "../../database/database.js";
import type { DatabaseError } from "../../database/errors.js";
import type { Connection, DriverOptions, QueryResult } from "../driver.js";
import { loadDriver } from "../load-driver.js";
import {
  connectionFailed,
  connectionLost,
  errorForState,
  parseInteger,
  ServerConnection,
} from "../server-connection.js";
import { StatementCache } from "../statement-cache.js";

/** The part of pg's protocol object that it takes to close a named statement. */
interface Wire {
  stream: Socket;
  parsedStatements: Record<string, string>;
  close(message: { type: "S"; name: string }): void;
}

const CODES: Record<string, string | undefined> = {
  "23502": "not_null_violation",
  "23503": "foreign_key_violation",
  "23505": "unique_violation",
  "23514": "check_violation",
  "40001": "serialization_failure",
  "40P01": "deadlock",
  "42P01": "undefined_table",
  "55P03": "database_locked",
};

/** The states in which a named statement fails when the types that it was prepared with have changed since. */
const MAYBE_STALE = /^(?:0A|22|26|42)/;
const SETTINGS =
  "set time zone 'UTC'; set datestyle = 'ISO'; set intervalstyle = 'postgres'; set extra_float_digits = 3";

function typeParsers({ types }: typeof pg): pg.CustomTypesConfig {
  const { INT8, DATE, TIMESTAMP, TIMESTAMPTZ, INTERVAL, JSON, JSONB, NUMERIC } = types.builtins;
  const leftAsText = new Set([DATE, TIMESTAMP, TIMESTAMPTZ, INTERVAL, JSON, JSONB, NUMERIC]);
  return {
    getTypeParser(type: typeof INT8): unknown {
      if (type === INT8) return parseInteger;
      return leftAsText.has(type) ? String : types.getTypeParser(type, "text");
    },
  };
}

class PostgresConnection extends ServerConnection {
  readonly #wire: Wire;
  readonly #names: StatementCache<string> | undefined;
  // Unique across processes, so that behind a pooler a name can never mean someone else's statement.
  readonly #prefix = `quintette_${randomBytes(6).toString("hex")}_`;
  #counter = 0;
  #inTransaction = false;

  constructor(
    private readonly client: pg.Client,
    options: DriverOptions,
  ) {
    super();
    this.#wire = client.connection as unknown as Wire;
    if (options.namedStatements !== false) {
      this.#names = new StatementCache(options.statementCacheSize, (name) => {
        this.#wire.close({ type: "S", name });
        delete this.#wire.parsedStatements[name];
      });
    }
    client.on("error", () => this.#break());
    client.connection.on("readyForQuery", ({ status }: { status: string }) => (this.#inTransaction = status !== "I"));
  }

  protected get socket(): Socket {
    return this.#wire.stream;
  }

  /** Inside a transaction no statement is named, since one that has gone stale could not be tried again there. */
  async query(sql: string, params: readonly unknown[]): Promise<QueryResult> {
    const names = this.#inTransaction ? undefined : this.#names;
    const known = names?.get(sql);
    try {
      return await this.#send(sql, params, known ?? names?.add(sql, this.#prefix + this.#counter++));
    } catch (error) {
      const state = ((error as Error).cause as pg.DatabaseError | undefined)?.code ?? "";
      if (this.broken || (known && !MAYBE_STALE.test(state))) throw error;
      names?.delete(sql);
      if (known) return this.query(sql, params);
      throw error;
    }
  }

  async *stream(sql: string, params: readonly unknown[], chunkSize: number): AsyncGenerator<unknown[][], void> {
    const cursor = this.#prefix + this.#counter++;
    const ownsTransaction = !this.#inTransaction;
    if (ownsTransaction) await this.begin();
    try {
      await this.#send(`declare ${cursor} no scroll cursor for ${sql}`, params);
      for (let more = true; more;) {
        const { rows } = await this.#send(`fetch ${chunkSize} from ${cursor}`, []);
        more = rows.length === chunkSize;
        if (rows.length > 0) yield rows;
      }
    } finally {
      // If this fails, the connection or the transaction has failed before, and that error is the one to tell.
      await this.script(ownsTransaction ? "commit" : `close ${cursor}`).catch(() => undefined);
    }
  }

  async script(sql: string): Promise<void> {
    const wasInTransaction = this.#inTransaction;
    try {
      await this.client.query(sql);
    } catch (error) {
      const translated = this.#translate(error);
      // The script's own "begin" must not leave the next user of the connection inside a failed transaction.
      if (!wasInTransaction && !this.broken) await this.client.query("rollback").catch(() => this.#break());
      throw translated;
    }
  }

  begin(isolation?: IsolationLevel): Promise<void> {
    return this.script(isolation ? `begin isolation level ${isolation}` : "begin");
  }

  checkConstraints(): Promise<void> {
    return this.script("set constraints all immediate; set constraints all deferred");
  }

  async close(): Promise<void> {
    if (!this.broken) await this.client.end();
  }

  async #send(text: string, params: readonly unknown[], name?: string): Promise<QueryResult> {
    const config = { text, name, values: params as unknown[], rowMode: "array" as const, queryMode: "extended" };
    try {
      const result = await this.client.query<unknown[]>(config);
      const { rows, rowCount, fields } = result;
      // pg's callback lives in V8's old generation, and through the result would keep every row until a full collection.
      result.rows = [];
      return { rows, rowCount: rowCount ?? 0, columns: fields.map((field) => field.name) };
    } catch (error) {
      throw this.#translate(error);
    }
  }

  #translate(error: unknown): DatabaseError {
    const { code, severity } = error as pg.DatabaseError;
    const isFatal = severity === "FATAL" || severity === "PANIC" || /^(?:57P0[1-3]|08(?!P01))/.test(code ?? "");
    if (code && severity && !isFatal) return errorForState(code, CODES[code], error as Error);
    this.#break();
    return connectionLost(error);
  }

  #break(): void {
    this.broken = true;
    this.socket.destroy();
  }
}

export async function openPostgres(url: URL, options: DriverOptions): Promise<Connection> {
  const driver = loadDriver("pg", "8", "PostgreSQL") as typeof pg;
  let connection: PostgresConnection | undefined;
  try {
    const client = new driver.Client({
      connectionString: url.href,
      connectionTimeoutMillis: 10_000,
      keepAlive: true,
      ...options.driverOptions,
      types: typeParsers(driver),
    });
    connection = new PostgresConnection(client, options);
    await client.connect();
    await client.query(SETTINGS);
    return connection;
  } catch (error) {
    await connection?.close();
    throw connectionFailed(`PostgreSQL at ${url.host || "its default address"}`, error);
  }
}
