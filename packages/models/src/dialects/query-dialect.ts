import type { Column, ColumnKind } from "@quintette/fields";
import type { RawBuilder } from "kysely";

/** A piece of SQL. */
export type Sql = RawBuilder<unknown>;

/** The column kind of an expression, or `undefined` for NULL. */
export type Kind = ColumnKind | undefined;

export type Spelling = (args: readonly Sql[], kinds: readonly Kind[]) => Sql;

export type DatePart =
  "year" | "isoYear" | "quarter" | "month" | "week" | "day" | "weekDay" | "isoWeekDay" | "hour" | "minute" | "second";

export type DateUnit = "year" | "quarter" | "month" | "week" | "day" | "hour" | "minute" | "second";

export type TemporalKind = "date" | "dateTime" | "time";

export interface TemporalDialect {
  /** Whether durations have a type of their own, whose parts can be extracted. */
  readonly nativeDurations: boolean;
  /** An instant as the clock reads in a zone. The zone is a valid IANA name or offset. */
  toLocal(instant: Sql, zone: string): Sql;
  /** The reverse of `toLocal`. A reading that happens twice is the earlier instant. */
  fromLocal(local: Sql, zone: string): Sql;
  /** `weekDay` counts from 1 on Sunday, and `isoWeekDay` from 1 on Monday. */
  extract(part: DatePart, local: Sql, kind: Kind): Sql;
  /** Gives a value of the same kind. */
  truncate(unit: DateUnit, local: Sql, kind: TemporalKind): Sql;
  /** The date or the time of a local date and time. */
  part(kind: "date" | "time", local: Sql): Sql;
  shift(moment: Sql, operator: "+" | "-", duration: Sql, kind: TemporalKind): Sql;
  difference(left: Sql, right: Sql, kind: TemporalKind): Sql;
  /** Makes a duration of the result of multiplying, dividing or averaging one. */
  duration(computed: Sql): Sql;
}

/** Binds a value that is part of the query's shape, such as a JSON key. */
export type Bind = (value: unknown) => Sql;

export interface JsonDialect {
  /** The value at a path. A key of digits is a position in an array. */
  get(document: Sql, path: readonly string[], bind: Bind): Sql;
  getText(document: Sql, path: readonly string[], bind: Bind): Sql;
  /** Decodes what `get` selects. */
  decode(stored: unknown): unknown;
  /** Makes a parameter of JSON text comparable with a document or, when `atPath`, with the result of `get`. */
  comparand(text: Sql, sample: unknown, atPath: boolean): Sql;
  /** Makes a document, or the result of `get`, comparable with the `comparand` of the same sample. */
  comparable(json: Sql, sample: unknown): Sql;
  /** Takes the place of `comparable` and `comparand` in a test of equality, where that needs another form. */
  readonly equatable?: (value: Sql, sample: unknown) => Sql;
  /** Whether the path leads to anything, JSON's null included. With `key`, to an object that has that key. */
  has(document: Sql, path: readonly string[], key: string | undefined, bind: Bind): Sql;
  contains?(container: Sql, content: Sql): Sql;
}

export interface ListDialect {
  /** Packs encoded values into one parameter. */
  pack(values: readonly unknown[]): unknown;
  contains(value: Sql, list: Sql, column: Column): Sql;
}

/** How a database spells lookups, functions and clauses. Spread `standardQuery` and override what differs. */
export interface QueryDialect {
  /** A parameter can be used twice, by its number. */
  readonly numberedParameters: boolean;
  /** `nulls first` and `nulls last`. */
  readonly nullsOrdering: boolean;
  /** `filter (where …)` after an aggregate. */
  readonly aggregateFilter: boolean;
  /** Grouping by a table's key lets its other columns be selected. */
  readonly groupByKey: boolean;
  /** `having` can name any grouped column. MariaDB cannot find one whose name another table has too. */
  readonly groupedColumnsInHaving: boolean;
  /** The parts of a set operation can be put in parentheses, and so be ordered and sliced. */
  readonly parenthesizedParts: boolean;
  /** A subquery after `in` can have a limit, and can read the table that is being changed. */
  readonly flexibleSubqueries: boolean;
  /** `round` can round to tens, hundreds and so on. */
  readonly negativePrecision: boolean;
  /** The limit that stands for none, where an offset needs one. */
  readonly noLimit?: string;
  /** Functions and operators, by their name in lower camel case, that are not spelt in the standard way. */
  readonly functions: Readonly<Record<string, Spelling>>;
  readonly temporal: TemporalDialect;
  readonly json: JsonDialect;
  /** How a long list is bound as one parameter. Without one, its values are written as escaped literals. */
  list(kind: Kind): ListDialect | undefined;
  /** Gives a parameter its type, where no column beside it does. */
  typed(parameter: Sql, column: Column): Sql;
  /** A parameter that is compared with, or assigned to, a column of this kind. */
  beside(parameter: Sql, column: Column): Sql;
  /** `type` is the column's declared type. */
  cast(value: Sql, column: Column, type: string): Sql;
  asText(value: Sql, kind: Kind): Sql;
  /** Whether a UUID is stored with its hyphens. */
  readonly uuidHyphens: boolean;
  /** The pattern's escape character is `!`. */
  like(text: Sql, pattern: Sql, ignoreCase: boolean): Sql;
  regex(text: Sql, pattern: Sql, ignoreCase: boolean): Sql;
  /** The words that come before a statement to explain it. */
  explain(options: { readonly format?: string | undefined; readonly analyze?: boolean }): string;
}
