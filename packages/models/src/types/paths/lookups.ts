import type { JsonValue, Temporal } from "@quintette/fields";
import type { QuerySetLike } from "../queryset/state.js";
import type { Slot } from "../schema/members.js";
import type { Get, Widen } from "../utilities.js";

interface Comparisons<T, Bound = Widen<T>> {
  exact: T;
  in: readonly (T | null)[] | ReadonlySet<T | null> | QuerySetLike;
  isnull: boolean;
  gt: NonNullable<Bound>;
  gte: NonNullable<Bound>;
  lt: NonNullable<Bound>;
  lte: NonNullable<Bound>;
  range: readonly [NonNullable<Bound>, NonNullable<Bound>];
}

export interface TextLookups {
  iexact: string;
  contains: string;
  icontains: string;
  startswith: string;
  istartswith: string;
  endswith: string;
  iendswith: string;
  regex: string;
  iregex: string;
}

interface JsonLookups extends Omit<TextLookups, "contains"> {
  contains: JsonValue;
  containedBy: JsonValue;
  hasKey: string | number;
  hasKeys: readonly (string | number)[];
  hasAnyKeys: readonly (string | number)[];
}

interface FamilyLookups {
  text: TextLookups;
  uuid: TextLookups;
  json: JsonLookups;
}

/** The value that each lookup of a slot takes. */
export type LookupsOf<S, Null = never> = Comparisons<Get<S, "input"> | Null> &
  (Get<S, "family"> extends keyof FamilyLookups ? FamilyLookups[Get<S, "family">] : unknown) &
  Get<S, "lookups">;

type Whole = Slot<number, number, "number">;

export type DatePart = "year" | "isoYear" | "quarter" | "month" | "week" | "day" | "weekDay" | "isoWeekDay";
export type TimePart = "hour" | "minute" | "second";

type DateTransforms = Record<DatePart, Whole>;
type TimeTransforms = Record<TimePart, Whole>;

interface DateTimeTransforms extends DateTransforms, TimeTransforms {
  date: Slot<Temporal.PlainDate, Temporal.PlainDate | string, "date">;
  time: Slot<Temporal.PlainTime, Temporal.PlainTime | string, "time">;
}

interface FamilyTransforms {
  date: DateTransforms;
  time: TimeTransforms;
  dateTime: DateTimeTransforms;
}

/** The slot that each transform of a slot gives. */
export type TransformsOf<S> =
  Get<S, "family"> extends keyof FamilyTransforms ? FamilyTransforms[Get<S, "family">] : unknown;

/** A key or index inside a JSON value. */
export type JsonKeySlot = Slot<JsonValue, JsonValue, "json">;

/** The names that can follow a slot in a filter. */
export type SuffixOf<S> = (keyof LookupsOf<S> | keyof TransformsOf<S>) & string;
