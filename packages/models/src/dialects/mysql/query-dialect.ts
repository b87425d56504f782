import type { Column, ColumnKind } from "@quintette/fields";
import { sql } from "kysely";
import type { DatePart, JsonDialect, Kind, QueryDialect, Spelling, Sql, TemporalDialect } from "../query-dialect.js";
import { call, explainFormat, infix, jsonPath, named, standardQuery } from "../query-standard.js";

const CAST_TYPES: Partial<Record<ColumnKind, string>> = {
  smallInteger: "signed",
  integer: "signed",
  bigInteger: "signed",
  boolean: "signed",
  duration: "signed",
  float: "double",
  date: "date",
  dateTime: "datetime(6)",
  time: "time(6)",
  binary: "binary",
};

function castType({ kind, maxDigits = 65, decimalPlaces = 30, maxLength }: Column): string {
  if (kind === "decimal") return `decimal(${maxDigits}, ${decimalPlaces})`;
  return CAST_TYPES[kind] ?? (maxLength === undefined ? "char" : `char(${maxLength})`);
}

const cast = (value: Sql, column: Column): Sql => sql`cast(${value} as ${sql.raw(castType(column))})`;

const PARTS: Partial<Record<DatePart, (value: Sql) => Sql>> = {
  isoYear: (value) => sql`(yearweek(${value}, 3) div 100)`,
  week: (value) => sql`week(${value}, 3)`,
  weekDay: (value) => sql`dayofweek(${value})`,
  isoWeekDay: (value) => sql`(weekday(${value}) + 1)`,
};

const DATE_FORMATS: Record<string, string> = { year: "%Y-01-01", month: "%Y-%m-01" };
const TIME_FORMATS: Record<string, string> = { hour: "%H:00:00", minute: "%H:%i:00", second: "%H:%i:%s" };

const microsecondsOf = (time: Sql): Sql => sql`(floor(time_to_sec(${time})) * 1000000 + microsecond(${time}))`;

/** `convert_tz` does nothing outside 1970 to 2038, so the offset is taken at the nearest moment that it knows. */
function convertZone(moment: Sql, from: string, to: string): Sql {
  if (from === "UTC" || to === "UTC") return moment;
  const known = sql`least(greatest(${moment}, timestamp '1970-01-03 00:00:00'), timestamp '2038-01-17 00:00:00')`;
  const offset = sql`timestampdiff(second, ${known}, convert_tz(${known}, ${sql.lit(from)}, ${sql.lit(to)}))`;
  return sql`(${moment} + interval ${offset} second)`;
}

const temporal: TemporalDialect = {
  nativeDurations: false,
  toLocal: (instant, zone) => convertZone(instant, "+00:00", zone),
  fromLocal: (local, zone) => convertZone(local, zone, "+00:00"),
  extract: (part, local) => PARTS[part]?.(local) ?? call(part, [local]),
  truncate(unit, local, kind) {
    const time = TIME_FORMATS[unit] ?? "00:00:00";
    if (kind === "time") return cast(sql`time_format(${local}, ${sql.lit(time)})`, { kind });
    if (unit === "week") return cast(sql`date(${local}) - interval weekday(${local}) day`, { kind });
    if (unit === "quarter") {
      return cast(sql`makedate(year(${local}), 1) + interval (quarter(${local}) - 1) quarter`, { kind });
    }
    return cast(sql`date_format(${local}, ${sql.lit(`${DATE_FORMATS[unit] ?? "%Y-%m-%d"} ${time}`)})`, { kind });
  },
  part: (kind, local) => cast(local, { kind }),
  shift: (moment, operator, duration) => sql`(${moment} ${sql.raw(operator)} interval (${duration}) microsecond)`,
  difference: (left, right, kind) =>
    kind === "time"
      ? temporal.duration(sql`${microsecondsOf(left)} - ${microsecondsOf(right)}`)
      : sql`timestampdiff(microsecond, ${right}, ${left})`,
  duration: (computed) => sql`cast(round(${computed}) as signed)`,
};

const pathOf = (path: readonly string[], key?: string): string =>
  jsonPath(path, (index) => (index === -1 ? "last" : `last-${-index - 1}`), key);

/** MariaDB keeps JSON as text, so each side of a comparison is brought to a form that compares by value. */
function comparable(value: Sql, sample: unknown): Sql {
  if (typeof sample === "number") {
    return sql`(case when json_type(${value}) in ('INTEGER', 'DOUBLE', 'DECIMAL') then cast(json_unquote(${value}) as double) end)`;
  }
  if (typeof sample === "string") {
    // Anything that is not a string stays as JSON behind another mark, so that 3 is not "3".
    const marked = sql`if(json_type(${value}) = 'STRING', concat('s', json_unquote(${value})), concat('j', ${value}))`;
    return sql`cast(${marked} as binary)`;
  }
  return sql`json_extract(${value}, '$')`;
}

/** What is not a number has no order beside one, but it does differ from it, which NULL would not say. */
function equatable(value: Sql, sample: unknown): Sql {
  if (typeof sample !== "number") return comparable(value, sample);
  return sql`cast(coalesce(concat('n', ${comparable(value, sample)}), concat('j', ${value})) as binary)`;
}

const json: JsonDialect = {
  get: (document, path, bind) => sql`json_extract(${document}, ${bind(pathOf(path))})`,
  getText: (document, path, bind) => sql`json_unquote(${json.get(document, path, bind)})`,
  decode: (stored) => JSON.parse(String(stored)) as unknown,
  comparand: comparable,
  comparable,
  equatable,
  has: (document, path, key, bind) =>
    sql`coalesce(json_contains_path(${document}, 'one', ${bind(pathOf(path, key))}), 0)`,
  contains: (container, content) => sql`json_contains(${container}, ${content})`,
};

function sha2(bits: number): Spelling {
  return ([text]) => sql`sha2(${text}, ${sql.lit(bits)})`;
}

const isInteger = (kind: Kind): boolean => kind === "smallInteger" || kind === "integer" || kind === "bigInteger";

/** With an unsigned column among the operands, a negative result would be an error. */
function arithmetic(operator: string): Spelling {
  return (args, kinds) =>
    infix(operator)(
      args.map((value, index) => (isInteger(kinds[index]) ? cast(value, { kind: "integer" }) : value)),
      kinds,
    );
}

/** Bit operators give unsigned results. */
function signed(operator: string): Spelling {
  return (args) => sql`cast(${infix(operator)(args, [])} as signed)`;
}

export const mysqlQuery: QueryDialect = {
  ...standardQuery,
  nullsOrdering: false,
  aggregateFilter: false,
  groupedColumnsInHaving: false,
  flexibleSubqueries: false,
  noLimit: "18446744073709551615",
  temporal,
  json,
  functions: {
    ...standardQuery.functions,
    add: arithmetic("+"),
    sub: arithmetic("-"),
    mul: arithmetic("*"),
    div: (args, kinds) => arithmetic(kinds.every(isInteger) ? "div" : "/")(args, kinds),
    bitAnd: signed("&"),
    bitOr: signed("|"),
    bitXor: signed("^"),
    join: named("concat"),
    concat: (args) => call("concat_ws", [sql`''`, ...args]),
    chr: ([code]) => sql`convert(char(${code} using utf32) using utf8mb4)`,
    ord: ([text]) => sql`ord(convert(${text} using utf32))`,
    jsonArray: named("json_array"),
    jsonObject: named("json_object"),
    length: named("char_length"),
    now: () => sql`utc_timestamp(6)`,
    random: named("rand"),
    strIndex: named("instr"),
    sha224: sha2(224),
    sha256: sha2(256),
    sha384: sha2(384),
    sha512: sha2(512),
  },
  typed: (parameter, { kind }) => (kind === "decimal" || kind in CAST_TYPES ? cast(parameter, { kind }) : parameter),
  // Compared with text, a decimal or a big integer would be turned into a float first.
  beside: (parameter, { kind }) =>
    kind === "decimal" || kind === "bigInteger" ? cast(parameter, { kind }) : parameter,
  cast,
  // Converted implicitly, a number has no stronger claim to its collation than a parameter, and the two clash.
  asText: (value) => cast(value, { kind: "text" }),
  like: (text, pattern, ignoreCase) =>
    ignoreCase ? standardQuery.like(text, pattern, true) : sql`${text} like binary ${pattern} escape '!'`,
  regex: (text, pattern, ignoreCase) =>
    sql`convert(${text} using utf8mb4) collate ${sql.raw(ignoreCase ? "utf8mb4_general_ci" : "utf8mb4_bin")} regexp ${pattern}`,
  explain: ({ format = "traditional", analyze }) =>
    `${analyze ? "analyze" : "explain"} format=${explainFormat(format, ["traditional", "json", "tree"])}`,
};
