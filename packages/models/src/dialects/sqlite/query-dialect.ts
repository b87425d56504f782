import { sql } from "kysely";
import { NotSupportedError } from "../../database/errors.js";
import type { DatePart, JsonDialect, ListDialect, QueryDialect, Sql, TemporalDialect } from "../query-dialect.js";
import { explainFormat, jsonPath, named, standardQuery } from "../query-standard.js";

const PART_FORMATS: Record<Exclude<DatePart, "quarter" | "weekDay">, string> = {
  year: "%Y",
  isoYear: "%G",
  month: "%m",
  week: "%V",
  day: "%d",
  isoWeekDay: "%u",
  hour: "%H",
  minute: "%M",
  second: "%S",
};

const TIME_FORMATS: Record<string, string> = { hour: "%H:00:00", minute: "%H:%M:00", second: "%H:%M:%S" };

// SQLite rounds to milliseconds, which could carry 23:59:59.9999 into the next day.
const wholeSeconds = (value: Sql, kind: unknown): Sql => sql`substr(${value}, 1, ${sql.lit(kind === "time" ? 8 : 19)})`;
const numberAt = (format: string, value: Sql): Sql => sql`cast(strftime(${sql.lit(format)}, ${value}) as integer)`;

const temporal: TemporalDialect = {
  nativeDurations: false,
  toLocal: (instant, zone) => (zone === "UTC" ? instant : sql`quintette_to_local(${instant}, ${sql.lit(zone)})`),
  fromLocal: (local, zone) => (zone === "UTC" ? local : sql`quintette_from_local(${local}, ${sql.lit(zone)})`),
  extract(part, local, kind) {
    const value = wholeSeconds(local, kind);
    if (part === "quarter") return sql`((${numberAt("%m", value)} + 2) / 3)`;
    return part === "weekDay" ? sql`(${numberAt("%w", value)} + 1)` : numberAt(PART_FORMATS[part], value);
  },
  truncate(unit, local, kind) {
    const value = wholeSeconds(local, kind);
    const time = TIME_FORMATS[unit] ?? "00:00:00";
    const format = sql.lit({ date: "%Y-%m-%d", time, dateTime: `%Y-%m-%d ${time}` }[kind]);
    const modifiers: Record<string, Sql> = {
      year: sql`, 'start of year'`,
      quarter: sql`, 'start of month', (-((${numberAt("%m", value)} - 1) % 3)) || ' months'`,
      month: sql`, 'start of month'`,
      week: sql`, '-6 days', 'weekday 1'`,
    };
    return sql`strftime(${format}, ${value}${modifiers[unit] ?? sql``})`;
  },
  part: (kind, local) => (kind === "date" ? sql`substr(${local}, 1, 10)` : sql`substr(${local}, 12)`),
  shift: (moment, operator, duration) => sql`quintette_shift(${moment}, ${sql.raw(operator)}(${duration}))`,
  difference: (left, right) => sql`quintette_difference(${left}, ${right})`,
  duration: (computed) => sql`cast(round(${computed}) as integer)`,
};

const pathOf = (path: readonly string[], key?: string): string => jsonPath(path, (index) => `#${index}`, key);
const isKeyword = (sample: unknown): boolean => sample === null || typeof sample === "boolean";

const json: JsonDialect = {
  // json_extract alone would give 1, 0 and NULL for the three keywords.
  get(document, path, bind) {
    const at = sql`${document}, ${bind(pathOf(path))}`;
    return sql`(case when json_type(${at}) in ('true', 'false', 'null') then json_type(${at}) else json_extract(${at}) end)`;
  },
  getText: (document, path, bind) => json.get(document, path, bind),
  decode(stored) {
    if (typeof stored !== "string") return stored;
    try {
      return JSON.parse(stored) as unknown;
    } catch {
      return stored;
    }
  },
  comparand: (text, sample, atPath) => (atPath && !isKeyword(sample) ? sql`json_extract(${text}, '$')` : text),
  comparable: (value) => value,
  has: (document, path, key, bind) => sql`json_type(${document}, ${bind(pathOf(path, key))}) is not null`,
};

const list: ListDialect = {
  pack: (values) => `[${values.map((value) => (typeof value === "bigint" ? value : JSON.stringify(value))).join(",")}]`,
  contains: (value, packed, { kind }) =>
    sql`${value} in (select ${kind === "decimal" ? sql`cast(value as numeric)` : sql`value`} from json_each(${packed}))`,
};

export const sqliteQuery: QueryDialect = {
  ...standardQuery,
  parenthesizedParts: false,
  negativePrecision: false,
  noLimit: "-1",
  temporal,
  json,
  functions: {
    ...standardQuery.functions,
    chr: named("char"),
    cot: ([angle]) => sql`(1 / tan(${angle}))`,
    // A decimal with nothing after the point is stored as an integer, and would be divided as one.
    div: ([left, right], kinds) => sql`(${kinds.includes("decimal") ? sql`cast(${left} as real)` : left} / ${right})`,
    greatest: named("max"),
    least: named("min"),
    jsonArray: named("json_array"),
    jsonObject: named("json_object"),
    left: ([text, length]) => sql`substr(${text}, 1, ${length})`,
    right: ([text, length]) => sql`substr(${text}, -(${length}), ${length})`,
    now: () => sql`replace(strftime('%Y-%m-%d %H:%M:%f000', 'now'), '.000000', '')`,
    ord: named("unicode"),
    random: () => sql`(random() / 18446744073709551616.0 + 0.5)`,
    strIndex: named("instr"),
  },
  list: (kind) => (kind === "binary" ? undefined : list),
  typed: (parameter, { kind }) => (kind === "decimal" ? sql`cast(${parameter} as numeric)` : parameter),
  cast(value, column, type) {
    if (column.kind === "date") return sql`date(${value})`;
    if (column.kind !== "dateTime" && column.kind !== "time") return standardQuery.cast(value, column, type);
    const format = column.kind === "time" ? "%H:%M:%f000" : "%Y-%m-%d %H:%M:%f000";
    return sql`replace(strftime(${sql.lit(format)}, ${value}), '.000000', '')`;
  },
  like: (text, pattern) => standardQuery.like(text, pattern, false),
  regex: (text, pattern, ignoreCase) => sql`quintette_regexp(${text}, ${pattern}, ${sql.lit(ignoreCase ? "i" : "")})`,
  explain({ format, analyze }) {
    if (analyze) throw new NotSupportedError("SQLite cannot analyze a query. Call explain() without that option.");
    explainFormat(format ?? "text", ["text"]);
    return "explain query plan";
  },
};
