import { sql } from "kysely";
import { NotSupportedError } from "../database/errors.js";
import type { QueryDialect, Spelling, Sql } from "./query-dialect.js";

/** A call of a function whose name is our own text, never a user's. */
export function call(name: string, args: readonly Sql[]): Sql {
  return sql`${sql.raw(name)}(${sql.join(args)})`;
}

export function named(name: string): Spelling {
  return (args) => call(name, args);
}

export function infix(operator: string): Spelling {
  return (args) => sql`(${sql.join(args, sql.raw(` ${operator} `))})`;
}

export function isArrayIndex(key: string): boolean {
  return /^-?\d{1,9}$/.test(key);
}

/** A path in the `$."key"[0]` notation. `last` spells an index counted from the end. */
export function jsonPath(path: readonly string[], last: (index: number) => string, key?: string): string {
  const member = (name: string): string => `.${JSON.stringify(name)}`;
  const index = (position: number): string => `[${position < 0 ? last(position) : position}]`;
  const steps = path.map((name) => (isArrayIndex(name) ? index(Number(name)) : member(name)));
  return `$${steps.join("")}${key === undefined ? "" : member(key)}`;
}

/** The name of a format among those that a database explains in, ready to be written into SQL. */
export function explainFormat(format: string, formats: readonly string[]): string {
  const found = formats.find((name) => name === format.toLowerCase());
  if (found !== undefined) return found;
  throw new NotSupportedError(`This database cannot explain in "${format}". Formats: ${formats.join(", ")}.`);
}

const functions: Record<string, Spelling> = {
  add: infix("+"),
  sub: infix("-"),
  mul: infix("*"),
  div: infix("/"),
  remainder: infix("%"),
  bitAnd: infix("&"),
  bitOr: infix("|"),
  bitXor: ([left, right]) => sql`((${left} | ${right}) - (${left} & ${right}))`,
  bitLeftShift: infix("<<"),
  bitRightShift: infix(">>"),
  // Unlike `concat`, it gives NULL when a part is.
  join: infix("||"),
  concat: (args) =>
    sql`(${sql.join(
      args.map((text) => sql`coalesce(${text}, '')`),
      sql` || `,
    )})`,
  ceil: named("ceiling"),
  now: () => sql`current_timestamp`,
  stdDevPop: named("stddev_pop"),
  stdDevSamp: named("stddev_samp"),
  variancePop: named("var_pop"),
  varianceSamp: named("var_samp"),
  cumeDist: named("cume_dist"),
  denseRank: named("dense_rank"),
  firstValue: named("first_value"),
  lastValue: named("last_value"),
  nthValue: named("nth_value"),
  percentRank: named("percent_rank"),
  rowNumber: named("row_number"),
};

/** What most databases agree on. A dialect adds its dates, JSON and regular expressions. */
export const standardQuery: Omit<QueryDialect, "temporal" | "json" | "regex"> = {
  numberedParameters: false,
  nullsOrdering: true,
  aggregateFilter: true,
  groupByKey: false,
  groupedColumnsInHaving: true,
  parenthesizedParts: true,
  flexibleSubqueries: true,
  negativePrecision: true,
  uuidHyphens: false,
  functions,
  list: () => undefined,
  typed: (parameter) => parameter,
  beside: (parameter) => parameter,
  cast: (value, _column, type) => sql`cast(${value} as ${sql.raw(type)})`,
  asText: (value) => value,
  like: (text, pattern, ignoreCase) =>
    ignoreCase ? sql`upper(${text}) like upper(${pattern}) escape '!'` : sql`${text} like ${pattern} escape '!'`,
  explain: () => "explain",
};
