import type { Column } from "@quintette/fields";
import { MysqlAdapter, MysqlQueryCompiler } from "kysely";
import { codecsOf, STANDARD_FORMATS, TEXT } from "../codecs/formats.js";
import type { Dialect } from "../dialect.js";
import { type ColumnTypes, columnTypesOf, enclose, literalsOf } from "../sql-text.js";
import { badUrl, parseServerUrl } from "../url.js";
import { openMysql } from "./connection.js";
import { mysqlQuery } from "./query-dialect.js";

const integer =
  (type: string) =>
  (column: Column): string =>
    column.unsigned ? `${type} UNSIGNED` : type;

const COLUMN_TYPES: ColumnTypes = {
  smallInteger: integer("smallint"),
  integer: integer("integer"),
  bigInteger: integer("bigint"),
  float: "double precision",
  decimal: ({ maxDigits = 65, decimalPlaces = 30 }) => `numeric(${maxDigits}, ${decimalPlaces})`,
  boolean: "bool",
  varchar: ({ maxLength }) => (maxLength === undefined ? "longtext" : `varchar(${maxLength})`),
  text: "longtext",
  uuid: "char(32)",
  ipAddress: "char(39)",
  date: "date",
  dateTime: "datetime(6)",
  time: "time(6)",
  duration: "bigint",
  binary: "longblob",
  json: "json",
};

/**
 * What MySQL and MariaDB have in common, through mysql2.
 *
 * @example
 * connect("mysql://localhost/site", { dialect: mysqlDialect });
 */
export const mysqlDialect: Dialect = {
  name: "mysql",
  capabilities: {
    maxParameters: 65_535,
    maxNameLength: 64,
    maxDecimalDigits: 65,
    wideIntegers: false,
    insertReturning: false,
    insertId: "first",
    defaultValues: false,
    conflictTarget: false,
    deferredConstraints: false,
    transactionalDdl: false,
    selectForUpdate: true,
    selectForUpdateOf: false,
    distinctOn: false,
    partialIndexes: false,
  },
  query: mysqlQuery,
  quote: (name) => enclose(name, "`"),
  placeholder: () => "?",
  // Every connection turns NO_BACKSLASH_ESCAPES off.
  literal: literalsOf(
    (text) => enclose(text.replaceAll("\\", "\\\\"), "'"),
    (hex) => `X'${hex}'`,
  ),
  columnType: columnTypesOf(COLUMN_TYPES),
  codec: codecsOf(STANDARD_FORMATS),
  createCompiler: () => new MysqlQueryCompiler(),
  createAdapter: () => new MysqlAdapter(),
  createDriver(url, options) {
    const parsed = parseServerUrl(url);
    if (parsed.pathname.length < 2) throw badUrl("names no database");
    return { open: () => openMysql(parsed, options) };
  },
};

/**
 * MariaDB 10.7 and later as Django 5 uses it: with its `uuid` type and `insert … returning`.
 *
 * @example
 * connect("mariadb://localhost/site", { dialect: mariadbDialect });
 */
export const mariadbDialect: Dialect = {
  ...mysqlDialect,
  capabilities: { ...mysqlDialect.capabilities, insertReturning: true },
  columnType: columnTypesOf({ ...COLUMN_TYPES, uuid: "uuid" }),
  codec: codecsOf({ ...STANDARD_FORMATS, uuid: TEXT }),
};
