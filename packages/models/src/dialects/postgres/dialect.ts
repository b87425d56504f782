import { PostgresAdapter, PostgresQueryCompiler } from "kysely";
import { formatStoredDateTime } from "../codecs/date-time.js";
import { codecsOf, STANDARD_FORMATS, TEXT } from "../codecs/formats.js";
import type { Dialect } from "../dialect.js";
import { columnTypesOf, enclose, literalsOf, varchar } from "../sql-text.js";
import { parseServerUrl } from "../url.js";
import { openPostgres } from "./connection.js";
import { formatInterval, parseInterval } from "./interval.js";
import { postgresQuery } from "./query-dialect.js";

/** An E'' string reads the same whatever `standard_conforming_strings` is. */
function textLiteral(text: string): string {
  return text.includes("\\") ? `E${enclose(text.replaceAll("\\", "\\\\"), "'")}` : enclose(text, "'");
}

/**
 * PostgreSQL, through pg.
 *
 * @example
 * connect("postgres://localhost/site", { dialect: postgresDialect });
 */
export const postgresDialect: Dialect = {
  name: "postgres",
  capabilities: {
    maxParameters: 65_535,
    maxNameLength: 63,
    maxDecimalDigits: 1000,
    wideIntegers: false,
    insertReturning: true,
    insertId: false,
    defaultValues: true,
    conflictTarget: true,
    deferredConstraints: true,
    transactionalDdl: true,
    selectForUpdate: true,
    selectForUpdateOf: true,
    distinctOn: true,
    partialIndexes: true,
  },
  query: postgresQuery,
  quote: (name) => enclose(name, '"'),
  placeholder: (position) => `$${position}`,
  literal: literalsOf(textLiteral, (hex) => `decode('${hex}', 'hex')`),
  columnType: columnTypesOf({
    smallInteger: "smallint",
    integer: "integer",
    bigInteger: "bigint",
    float: "double precision",
    decimal: ({ maxDigits, decimalPlaces = 0 }) => (maxDigits ? `numeric(${maxDigits}, ${decimalPlaces})` : "numeric"),
    boolean: "boolean",
    varchar,
    text: "text",
    uuid: "uuid",
    ipAddress: "inet",
    date: "date",
    dateTime: "timestamp with time zone",
    time: "time",
    duration: "interval",
    binary: "bytea",
    json: "jsonb",
  }),
  codec: codecsOf({
    ...STANDARD_FORMATS,
    float: { encode: Number, decode: Number },
    boolean: { encode: Boolean, decode: Boolean },
    uuid: TEXT,
    dateTime: { ...STANDARD_FORMATS.dateTime, encode: (value: Date) => `${formatStoredDateTime(value)}+00` },
    duration: { encode: formatInterval, decode: parseInterval },
  }),
  createCompiler: () => new PostgresQueryCompiler(),
  createAdapter: () => new PostgresAdapter(),
  createDriver(url, options) {
    const parsed = parseServerUrl(url);
    return { open: () => openPostgres(parsed, options) };
  },
};
