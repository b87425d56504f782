import type BetterSqlite from "better-sqlite3";
import { DatabaseConfigurationError } from "../../database/errors.js";
import { loadDriver } from "../load-driver.js";
import { sqliteAggregates, sqliteFunctions } from "./query-functions.js";

/** What the statements of both SQLite libraries have in common. */
export interface NativeStatement {
  all(...params: unknown[]): unknown[][];
  iterate(...params: unknown[]): Iterable<unknown[]>;
  run(...params: unknown[]): { changes: number | bigint; lastInsertRowid: number | bigint };
  columns(): { name: string }[];
}

export interface Statement {
  native: NativeStatement;
  givesRows: boolean;
  /** Whether integers are read as bigints, which is exact and slower. */
  exact: boolean;
  makeExact(): void;
}

/** An open database file, whichever library opened it. */
export interface Engine {
  prepare(sql: string): Statement;
  exec(sql: string): void;
  inTransaction(): boolean;
  close(): void;
}

interface NodeStatement extends NativeStatement {
  sourceSQL: string;
  setReturnArrays(on: boolean): void;
  setReadBigInts(on: boolean): void;
}

interface NodeDatabase {
  isTransaction: boolean;
  prepare(sql: string): NodeStatement;
  exec(sql: string): void;
  function(name: string, options: object, body: unknown): void;
  aggregate(name: string, options: object): void;
  close(): void;
}

interface NodeSqlite {
  DatabaseSync: new (path: string, options: object) => NodeDatabase;
  StatementSync: { prototype: object };
}

/** `node:sqlite`, if it is there and new enough to give rows as arrays (Node 22.16). */
function nodeSqlite(): NodeSqlite | undefined {
  const emitWarning: unknown = Reflect.get(process, "emitWarning");
  // Loading it prints that it is experimental, which is our choice and nothing that a user can act on.
  process.emitWarning = () => undefined;
  try {
    const sqlite = process.getBuiltinModule("node:sqlite") as unknown as NodeSqlite | undefined;
    return sqlite && "setReturnArrays" in sqlite.StatementSync.prototype ? sqlite : undefined;
  } finally {
    Reflect.set(process, "emitWarning", emitWarning);
  }
}

function statementOf(native: NativeStatement, givesRows: boolean, readBigInts: () => unknown): Statement {
  return {
    native,
    givesRows,
    exact: false,
    makeExact() {
      this.exact = true;
      readBigInts();
    },
  };
}

function addFunctions(database: Pick<NodeDatabase, "function" | "aggregate">, options: object): void {
  for (const [name, body] of Object.entries(sqliteFunctions)) {
    database.function(name, { ...options, deterministic: true, varargs: true }, body);
  }
  for (const [name, aggregate] of Object.entries(sqliteAggregates))
    database.aggregate(name, { ...options, ...aggregate });
}

function openBuiltIn({ DatabaseSync }: NodeSqlite, path: string, options: object): Engine {
  const database = new DatabaseSync(path, options);
  addFunctions(database, { useBigIntArguments: true });
  return {
    prepare(sql) {
      const native = database.prepare(sql);
      // This library would quietly leave out all statements but the first.
      if (/[^\s;]/.test(sql.slice(native.sourceSQL.length).replace(/--.*|\/\*[^]*?\*\//g, ""))) {
        throw new RangeError("The SQL holds more than one statement. Use script() for that.");
      }
      native.setReturnArrays(true);
      return statementOf(native, native.columns().length > 0, () => native.setReadBigInts(true));
    },
    exec: (sql) => database.exec(sql),
    inTransaction: () => database.isTransaction,
    close: () => database.close(),
  };
}

function openBetter(path: string, options: object): Engine {
  const Database = loadDriver("better-sqlite3", "12", `SQLite on Node ${process.versions.node}`) as typeof BetterSqlite;
  let database: BetterSqlite.Database;
  try {
    database = new Database(path, options);
  } catch (cause) {
    if (!/NODE_MODULE_VERSION|bindings file|self-register/.test((cause as Error).message)) throw cause;
    const message = "better-sqlite3 is not built for this version of Node. Run: npm rebuild better-sqlite3";
    throw new DatabaseConfigurationError(message, { code: "driver_not_built", cause });
  }
  addFunctions(database, { safeIntegers: true });
  return {
    prepare(sql) {
      const native = database.prepare<unknown[], unknown[]>(sql);
      if (native.reader) native.raw(true);
      return statementOf(native, native.reader, () => native.safeIntegers(true));
    },
    exec: (sql) => void database.exec(sql),
    inTransaction: () => database.inTransaction,
    close: () => void database.close(),
  };
}

export function openEngine(path: string, options: object = {}): Engine {
  const builtIn = nodeSqlite();
  return builtIn ? openBuiltIn(builtIn, path, options) : openBetter(path, options);
}
