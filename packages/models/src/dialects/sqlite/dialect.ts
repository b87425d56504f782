import { resolve } from "node:path";
import { SqliteAdapter, SqliteQueryCompiler } from "kysely";
import { codecsOf, STANDARD_FORMATS } from "../codecs/formats.js";
import type { Dialect } from "../dialect.js";
import type { Driver, DriverOptions } from "../driver.js";
import { columnTypesOf, enclose, literalsOf, varchar } from "../sql-text.js";
import { badUrl } from "../url.js";
import { openSqlite } from "./connection.js";
import { sqliteQuery } from "./query-dialect.js";

function createDriver(url: string, options: DriverOptions): Driver {
  const path = url.slice(url.indexOf(":") + 1).replace(/^\/\/\/?(?=:memory:$)|^\/\//, "");
  if (path === "") throw badUrl("names no file");
  if (path === ":memory:") return { poolSize: 1, open: () => openSqlite(path, options) };
  const file = resolve(path);
  const open: Driver["open"] = () => openSqlite(file, options);
  return { poolSize: 1, open, openReader: open };
}

const sign = (type: string, unsigned?: boolean): string => (unsigned ? `${type} unsigned` : type);

/**
 * SQLite, through `node:sqlite` where Node has it and else better-sqlite3.
 *
 * @example
 * connect("sqlite:site.sqlite3", { dialect: sqliteDialect });
 */
export const sqliteDialect: Dialect = {
  name: "sqlite",
  capabilities: {
    maxParameters: 32_766,
    // Each statement of several rows starts a journal of its own, which soon spills to a file.
    rowsPerInsert: 1000,
    maxNameLength: Infinity,
    maxDecimalDigits: 15,
    wideIntegers: true,
    insertReturning: true,
    insertId: "last",
    defaultValues: true,
    conflictTarget: true,
    deferredConstraints: true,
    transactionalDdl: true,
    selectForUpdate: false,
    selectForUpdateOf: false,
    distinctOn: false,
    partialIndexes: true,
  },
  query: sqliteQuery,
  quote: (name) => enclose(name, '"'),
  placeholder: () => "?",
  literal: literalsOf(
    (text) => enclose(text, "'"),
    (hex) => `X'${hex}'`,
  ),
  columnType: columnTypesOf({
    // Only a column of the type "integer" can be SQLite's automatic key.
    smallInteger: ({ auto, unsigned }) => (auto ? "integer" : sign("smallint", unsigned)),
    integer: ({ auto, unsigned }) => (auto ? "integer" : sign("integer", unsigned)),
    bigInteger: ({ auto, unsigned }) => (auto ? "integer" : sign("bigint", unsigned)),
    float: "real",
    decimal: "decimal",
    boolean: "bool",
    varchar,
    text: "text",
    uuid: "char(32)",
    ipAddress: "char(39)",
    date: "date",
    dateTime: "datetime",
    time: "time",
    duration: "bigint",
    binary: "BLOB",
    json: "text",
  }),
  codec: codecsOf(STANDARD_FORMATS),
  createCompiler: () => new SqliteQueryCompiler(),
  createAdapter: () => new SqliteAdapter(),
  createDriver,
};
