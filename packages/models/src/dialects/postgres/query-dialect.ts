import type { ColumnKind } from "@quintette/fields";
import { sql } from "kysely";
import type { Bind, JsonDialect, ListDialect, QueryDialect, Spelling, Sql, TemporalDialect } from "../query-dialect.js";
import { call, explainFormat, infix, isArrayIndex, named, standardQuery } from "../query-standard.js";

const TYPES: Record<ColumnKind, string> = {
  smallInteger: "integer",
  integer: "integer",
  bigInteger: "bigint",
  float: "double precision",
  decimal: "numeric",
  boolean: "boolean",
  varchar: "text",
  text: "text",
  uuid: "uuid",
  ipAddress: "inet",
  date: "date",
  dateTime: "timestamptz",
  time: "time",
  duration: "interval",
  binary: "bytea",
  json: "jsonb",
};

const PART_NAMES: Record<string, string> = { weekDay: "dow", isoWeekDay: "isodow" };

const isInteger = (kind: ColumnKind): boolean => TYPES[kind] === "integer" || kind === "bigInteger";

// As text, "+05:30" would be read the POSIX way, west of Greenwich.
const zoneOf = (zone: string): Sql => (/^[+-]/.test(zone) ? sql`interval ${sql.lit(zone)}` : sql.lit(zone));

const temporal: TemporalDialect = {
  nativeDurations: true,
  toLocal: (instant, zone) => sql`(${instant} at time zone ${zoneOf(zone)})`,
  fromLocal(local, zone) {
    const inZone = (value: Sql): Sql => temporal.toLocal(value, zone);
    if (zone === "UTC") return inZone(local);
    // PostgreSQL takes the later of two instants with one reading, so yesterday's offset is tried first.
    const earlier = sql`(${inZone(sql`(${local} - interval '1 day')`)} + interval '24 hours')`;
    return sql`(case when ${inZone(earlier)} = ${local} then ${earlier} else ${inZone(local)} end)`;
  },
  extract(part, local) {
    const value = sql`floor(extract(${sql.raw(PART_NAMES[part] ?? part.toLowerCase())} from ${local}))::integer`;
    return part === "weekDay" ? sql`(${value} + 1)` : value;
  },
  truncate: (unit, local, kind) =>
    kind === "dateTime"
      ? sql`date_trunc(${sql.lit(unit)}, ${local})`
      : sql`date_trunc(${sql.lit(unit)}, (${local})::${sql.raw(kind === "date" ? "timestamp" : "interval")})::${sql.raw(kind)}`,
  part: (kind, local) => sql`(${local})::${sql.raw(kind)}`,
  shift(moment, operator, duration, kind) {
    const shifted = infix(operator)([moment, duration], []);
    return kind === "date" ? temporal.fromLocal(shifted, "UTC") : shifted;
  },
  difference: (left, right, kind) =>
    kind === "date" ? sql`(interval '1 day' * (${left} - ${right}))` : sql`(${left} - ${right})`,
  duration: (computed) => computed,
};

function follow(document: Sql, path: readonly string[], bind: Bind, last = "->"): Sql {
  return path.reduce((value, key, index) => {
    const operator = sql.raw(index === path.length - 1 ? last : "->");
    return sql`(${value} ${operator} ${isArrayIndex(key) ? sql.lit(Number(key)) : sql`${bind(key)}::text`})`;
  }, document);
}

const json: JsonDialect = {
  get: follow,
  getText: (document, path, bind) => follow(document, path, bind, "->>"),
  decode: (stored) => JSON.parse(stored as string) as unknown,
  comparand: (text) => sql`${text}::jsonb`,
  comparable: (value) => value,
  has: (document, path, key, bind) =>
    key === undefined
      ? sql`${follow(document, path, bind)} is not null`
      : sql`${follow(document, path, bind)} ? ${bind(key)}::text`,
  contains: (container, content) => sql`${container} @> ${content}`,
};

const list: ListDialect = {
  pack: (values) => values,
  contains: (value, packed, { kind }) => sql`${value} = any(${packed}${isInteger(kind) ? sql`::bigint[]` : sql``})`,
};

/** For functions that exist for `numeric` and not for floats. */
function numeric(name: string): Spelling {
  return (args, kinds) =>
    call(
      name,
      args.map((value, index) => (kinds[index] === "float" ? sql`(${value})::numeric` : value)),
    );
}

/** For functions of a text and counts, which take `integer` and not `bigint`. */
function counted(name: string): Spelling {
  return (args, kinds) =>
    call(
      name,
      args.map((value, index) => (kinds[index] === "bigInteger" ? sql`(${value})::integer` : value)),
    );
}

function digest(name: string): Spelling {
  return ([text]) => sql`encode(${sql.raw(name)}(convert_to(${text}, 'UTF8')), 'hex')`;
}

export const postgresQuery: QueryDialect = {
  ...standardQuery,
  numberedParameters: true,
  groupByKey: true,
  uuidHyphens: true,
  temporal,
  json,
  functions: {
    ...standardQuery.functions,
    ...Object.fromEntries(
      ["chr", "left", "right", "lpad", "rpad", "repeat", "substr"].map((name) => [name, counted(name)]),
    ),
    ...Object.fromEntries(["sha224", "sha256", "sha384", "sha512"].map((name) => [name, digest(name)])),
    sha1: ([text]) => sql`encode(digest(${text}, 'sha1'), 'hex')`,
    bitXor: infix("#"),
    jsonArray: named("jsonb_build_array"),
    jsonObject: named("jsonb_build_object"),
    log: numeric("log"),
    mod: numeric("mod"),
    round: ([value, places]) => sql`round((${value})::numeric, ${places})`,
    now: () => sql`statement_timestamp()`,
    ord: named("ascii"),
    strIndex: named("strpos"),
  },
  list: () => list,
  typed: (parameter, { kind }) => sql`${parameter}::${sql.raw(TYPES[kind])}`,
  // Left to take the column's type, a number beyond its range would be an error instead of no match.
  beside: (parameter, { kind }) => (isInteger(kind) ? sql`${parameter}::bigint` : parameter),
  asText: (value, kind) => (kind === "ipAddress" ? sql`host(${value})` : sql`(${value})::text`),
  regex: (text, pattern, ignoreCase) => sql`${text} ${sql.raw(ignoreCase ? "~*" : "~")} ${pattern}`,
  explain: ({ format = "text", analyze }) =>
    `explain (format ${explainFormat(format, ["text", "json", "xml", "yaml"])}${analyze ? ", analyze" : ""})`,
};
