import { isDuration, microsecondsOf, splitDuration } from "../dates/duration.js";
import { anchored, instantOf, isoText, toMoment, type Moment } from "../dates/moment.js";
import { toList } from "../values/collections.js";
import { entriesOf, isObject, isQuery, unmarked } from "../values/kinds.js";
import { toText, tuples, views } from "../values/stringify.js";
import {
  capitalize,
  characters,
  encodeQuery,
  splitLines,
  strip,
  stripEnd,
  stripStart,
  titleCase,
  words,
} from "../values/strings.js";

type Members<T> = Map<string, (value: T) => unknown>;

function members<T>(table: Record<string, (value: T) => unknown>): Members<T> {
  return new Map(Object.entries(table));
}

const TEXT = members<string>({
  capitalize,
  isalnum: (text) => /^[\p{L}\p{N}]+$/u.test(text),
  isalpha: (text) => /^\p{L}+$/u.test(text),
  isdigit: (text) => /^\p{Nd}+$/u.test(text),
  islower: (text) => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text),
  isnumeric: (text) => /^\p{N}+$/u.test(text),
  isspace: (text) => text !== "" && strip(text) === "",
  isupper: (text) => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text),
  lower: (text) => text.toLowerCase(),
  lstrip: (text) => stripStart(text),
  rstrip: (text) => stripEnd(text),
  split: words,
  splitlines: splitLines,
  strip: (text) => strip(text),
  title: titleCase,
  upper: (text) => text.toUpperCase(),
});

const DICT = members<[unknown, unknown][]>({
  items: (entries) =>
    view(
      "items",
      entries.filter((pair) => tuples.add(pair)),
    ),
  keys: (entries) =>
    view(
      "keys",
      entries.map(([key]) => key),
    ),
  values: (entries) =>
    view(
      "values",
      entries.map(([, value]) => value),
    ),
});

/** The date or the time of an instant, in the shape that `toMoment` reads. */
function partOf(moment: Moment, tag: string, table: Members<Moment>): unknown {
  const values = Object.fromEntries([...table].map(([name, read]) => [name, read(moment)]));
  return Object.assign(Object.create({ [Symbol.toStringTag]: tag }) as object, values);
}

const DATE: Members<Moment> = members<Moment>({
  year: ({ wall }) => wall.getUTCFullYear(),
  month: ({ wall }) => wall.getUTCMonth() + 1,
  day: ({ wall }) => wall.getUTCDate(),
  weekday: ({ wall }) => (wall.getUTCDay() + 6) % 7,
  isoweekday: ({ wall }) => wall.getUTCDay() || 7,
});

const TIME: Members<Moment> = members<Moment>({
  hour: ({ wall }) => wall.getUTCHours(),
  minute: ({ wall }) => wall.getUTCMinutes(),
  second: ({ wall }) => wall.getUTCSeconds(),
  microsecond: ({ microsecond }) => microsecond,
});

const DATE_TIME = members<Moment>({
  ...Object.fromEntries([...DATE, ...TIME]),
  date: (moment) => partOf(moment, "Temporal.PlainDate", DATE),
  time: (moment) => partOf(moment, "Temporal.PlainTime", TIME),
  timestamp: (moment) => instantOf(anchored(moment)) / 1000,
  tzinfo: (moment) => (moment.aware ? moment.zone : null),
});

const MOMENTS = { date: DATE, time: TIME, dateTime: DATE_TIME };

const DURATION = members<bigint>({
  days: (total) => splitDuration(total).days,
  seconds: (total) => splitDuration(total).seconds,
  microseconds: (total) => splitDuration(total).microseconds,
  total_seconds: (total) => Number(total) / 1e6,
});

/** Names that Temporal also has, with another meaning. */
export const TEMPORAL_CLASHES = ["days", "seconds", "microseconds", "microsecond"];

/** What Python's dates and durations answer to, such as `year` and `total_seconds`. */
export function timeMember(holder: unknown, name: string): unknown {
  if (isDuration(holder)) return DURATION.get(name)?.(microsecondsOf(holder));
  const moment = toMoment(holder, "UTC");
  return moment && (name === "isoformat" ? isoText(moment) : MOMENTS[moment.kind].get(name)?.(moment));
}

/** What a Python value of the same kind answers to: a position, `items`, `upper`, `year`. */
export function pythonMember(input: unknown, name: string): unknown {
  const holder = unmarked(input);
  const index = /^\d+$/.test(name) ? Number(name) : undefined;
  if (typeof holder === "string") return index === undefined ? TEXT.get(name)?.(holder) : characters(holder)[index];
  if (!isObject(holder)) return undefined;
  if (index !== undefined) {
    if (holder instanceof Map) return holder.get(index);
    return Symbol.iterator in holder && !views.has(holder) ? toList(holder)?.[index] : undefined;
  }
  if (name === "urlencode" && isQuery(holder))
    return encodeQuery([...holder].map(([key, value]) => [key, toText(value)]));
  const entries = DICT.has(name) ? entriesOf(isQuery(holder) ? new Map(holder) : holder) : undefined;
  return entries ? DICT.get(name)?.(entries) : timeMember(holder, name);
}

function view(kind: string, items: unknown[]): unknown[] {
  views.set(items, kind);
  return items;
}
