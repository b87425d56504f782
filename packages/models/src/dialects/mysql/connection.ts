import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import type mysql from "mysql2";
import type { IsolationLevel } from "../../database/database.js";
import type { DatabaseError } from "../../database/errors.js";
import type { Connection, DriverOptions, QueryResult } from "../driver.js";
import { loadDriver } from "../load-driver.js";
import { connectionFailed, connectionLost, parseInteger, ServerConnection } from "../server-connection.js";
import { StatementCache } from "../statement-cache.js";
import { isFatal, type MysqlError, translateError } from "./errors.js";

type Outcome = [result: unknown, fields: mysql.FieldPacket[] | undefined];
type Callback = (error: MysqlError | null, result?: unknown, fields?: mysql.FieldPacket[]) => void;

const LONGLONG = 8;
const CANNOT_BE_PREPARED = 1295;

// Strict mode makes a value that does not fit an error, and read committed lets getOrCreate see a rival's row.
// Only MariaDB reads the comment, which makes every assignment of an update see the old row.
// By default an average or a quotient would have only four more digits than its operands.
const SETTINGS = `
  set time_zone = '+00:00',
    div_precision_increment = 20,
    sql_mode = concat_ws(',', 'STRICT_ALL_TABLES' /*M!100305 , 'SIMULTANEOUS_ASSIGNMENT' */,
      nullif(replace(@@sql_mode, 'NO_BACKSLASH_ESCAPES', 'STRICT_ALL_TABLES'), '')),
    collation_connection = if(@@character_set_database = 'utf8mb4', @@collation_database, @@collation_connection);
  set session transaction isolation level read committed`;

/** mysql2 gives an integer beyond 2^53 as text. */
function widenIntegers(rows: unknown[][], fields: readonly mysql.FieldPacket[]): unknown[][] {
  fields.forEach(({ columnType }, index) => {
    if (columnType !== LONGLONG) return;
    for (const row of rows) {
      const cell = row[index];
      if (typeof cell === "string") row[index] = parseInteger(cell);
    }
  });
  return rows;
}

class MysqlConnection extends ServerConnection {
  readonly #prepared: StatementCache<string>;
  #insertIdStep = 1;
  #inTransaction = false;
  #reading: Readable | undefined;

  constructor(
    private readonly driver: typeof mysql,
    private readonly client: mysql.Connection,
    cacheSize: number,
  ) {
    super();
    this.#prepared = new StatementCache(cacheSize, (sql) => void client.unprepare(sql));
    client.on("error", (error: Error) => {
      this.#break();
      this.#reading?.destroy(error);
    });
  }

  protected get socket(): Socket {
    return (this.client as unknown as { stream: Socket }).stream;
  }

  async setUp(): Promise<void> {
    await this.#call((done) => this.client.connect(done));
    await this.#call((done) => this.client.query(SETTINGS, done));
    const [rows] = await this.#call((done) => this.client.query("select @@auto_increment_increment", done));
    this.#insertIdStep = Number((rows as unknown[][])[0]?.[0]);
  }

  async query(sql: string, params: readonly unknown[]): Promise<QueryResult> {
    const [result, fields] = await this.#call((done) => this.#execute(sql, params, done))
      .catch((error: MysqlError) => {
        if (error.errno !== CANNOT_BE_PREPARED || params.length > 0) throw error;
        return this.#call((done) => this.client.query(sql, done));
      })
      .catch((error: MysqlError) => Promise.reject(this.#translate(error)));
    if (fields && Array.isArray(result)) {
      const rows = widenIntegers(result as unknown[][], fields);
      return { rows, rowCount: rows.length, columns: fields.map(({ name }) => name) };
    }
    const header = result as mysql.ResultSetHeader;
    const insertId = parseInteger(String(header.insertId));
    return { rows: [], columns: [], rowCount: header.affectedRows, insertId, insertIdStep: this.#insertIdStep };
  }

  async *stream(sql: string, params: readonly unknown[], chunkSize: number): AsyncGenerator<unknown[][], void> {
    let fields: mysql.FieldPacket[] = [];
    try {
      if (this.broken) throw new Error("it was closed");
      this.#reading = this.#execute(sql, params).stream({ highWaterMark: chunkSize });
      this.#reading.on("fields", (list?: mysql.FieldPacket[]) => (fields = list ?? []));
      let chunk: unknown[][] = [];
      for await (const row of this.#reading) {
        if (chunk.push(row as unknown[]) < chunkSize) continue;
        yield widenIntegers(chunk, fields);
        chunk = [];
      }
      if (chunk.length > 0) yield widenIntegers(chunk, fields);
    } catch (error) {
      throw this.#translate(error as MysqlError);
    } finally {
      this.#reading = undefined;
    }
  }

  async script(sql: string): Promise<void> {
    try {
      if (sql.trim() !== "") await this.#call((done) => this.client.query(sql, done));
    } catch (error) {
      const translated = this.#translate(error as MysqlError);
      // The script's own "begin" must not leave the next user of the connection inside a transaction.
      if (!this.#inTransaction)
        await this.#call((done) => this.client.query("rollback", done)).catch(() => this.#break());
      throw translated;
    }
  }

  async begin(isolation?: IsolationLevel): Promise<void> {
    await this.script(isolation ? `set transaction isolation level ${isolation}; begin` : "begin");
    this.#inTransaction = true;
  }

  override end(outcome: "commit" | "rollback"): Promise<void> {
    this.#inTransaction = false;
    return super.end(outcome);
  }

  async close(): Promise<void> {
    if (!this.broken) await this.#call((done) => this.client.end(done)).catch(() => this.#break());
  }

  #execute(sql: string, params: readonly unknown[], done?: Callback): mysql.Query {
    const { LONGLONG: integer } = this.driver.TypedParameter;
    // Left alone, a bigint would be sent as text, and arithmetic on text is done in floats.
    const typed = params.map((value) => {
      if (typeof value !== "bigint") return value;
      return value >= 2n ** 63n ? integer.unsigned(value) : integer(value);
    });
    if (!this.#prepared.get(sql)) this.#prepared.add(sql, sql);
    return this.client.execute(sql, typed as mysql.ExecuteValues, done);
  }

  #call(send: (done: Callback) => void): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.broken) throw new Error("it was closed");
      send((error, result, fields) => (error ? reject(error) : resolve([result, fields])));
    });
  }

  #translate(error: MysqlError): DatabaseError {
    if (isFatal(error)) this.#break();
    return this.broken ? connectionLost(error) : translateError(error);
  }

  #break(): void {
    this.broken = true;
    this.socket.destroy();
  }
}

export async function openMysql(url: URL, options: DriverOptions): Promise<Connection> {
  const driver = loadDriver("mysql2", "3", "MySQL") as typeof mysql;
  let connection: MysqlConnection | undefined;
  try {
    const client = driver.createConnection({
      uri: url.href,
      enableKeepAlive: true,
      ...options.driverOptions,
      rowsAsArray: true,
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      // For script(). Other SQL is prepared by the server, which takes one statement only.
      multipleStatements: true,
    });
    connection = new MysqlConnection(driver, client, options.statementCacheSize ?? 200);
    await connection.setUp();
    return connection;
  } catch (error) {
    await connection?.close();
    throw connectionFailed(`MySQL at ${url.host}`, error);
  }
}
