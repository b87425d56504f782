import { invalidValue } from "../errors.js";
import { force, keyFor, lookup } from "../runtime/lookup.js";
import { drive, wait, type Steps } from "../runtime/steps.js";
import { requireList, sizeOf, toList } from "../values/collections.js";
import { compare } from "../values/compare.js";
import { markSafe } from "../values/html.js";
import { entriesOf, isQuerySet, unmarked, type QuerySet } from "../values/kinds.js";
import { memoize } from "../values/memoize.js";
import { toInteger } from "../values/numbers.js";
import { toHtml, toText, views } from "../values/stringify.js";
import { characters, sliceText } from "../values/strings.js";
import { filter, type Filter, type Filters } from "./filter.js";

interface Slice {
  start?: number;
  end?: number;
  step: number;
}

function picker(name: string, position: (length: number) => number, keepsSafety: boolean): Filter {
  const pick = (value: unknown): unknown => {
    if (entriesOf(value) || views.has(value as object)) {
      throw invalidValue(
        `"${name}" needs a list or text. An object's keys, values and items have no positions: loop over them.`,
      );
    }
    const items = requireList(value, name);
    return items.length > 0 ? (items[position(items.length)] ?? null) : "";
  };
  return filter("none", pick, { keepsSafety });
}

const parseSlice = memoize((text): Slice | null => {
  const parts = text.split(":", 4).map((part) => (part === "" ? undefined : Number(toInteger(part))));
  if (parts.length > 3 || parts.includes(NaN) || parts[2] === 0) return null;
  const [start, end, step = 1] = parts.length === 1 ? [undefined, ...parts] : parts;
  return { start, end, step };
});

function sliceList(items: readonly unknown[], { start, end, step }: Slice): unknown[] {
  // Going backwards is going forwards over the reversed list, in which position n is at -n - 1.
  const mirror = (position?: number): number | undefined => (position === undefined ? undefined : -position - 1);
  const range = step > 0 ? items.slice(start, end) : items.toReversed().slice(mirror(start), mirror(end));
  return step === 1 ? range : range.filter((_, index) => index % step === 0);
}

function sliceQuerySet(rows: QuerySet, bounds: Slice, argument: unknown): unknown {
  const { start = 0, end, step } = bounds;
  const isLimit = step === 1 && start >= 0 && (end ?? start) >= start;
  if (isLimit) return rows.slice(start, end);
  const loaded = force(rows);
  return loaded instanceof Promise ? loaded.then((list) => slice(list, argument)) : slice(loaded, argument);
}

function slice(input: unknown, argument: unknown): unknown {
  const bounds = parseSlice(toText(argument));
  const value = unmarked(input);
  if (!bounds) return input;
  if (typeof value === "string") {
    return bounds.step === 1 ? sliceText(value, bounds.start, bounds.end) : sliceList([...value], bounds).join("");
  }
  if (isQuerySet(value)) return sliceQuerySet(value, bounds, argument);
  const items = entriesOf(value) || views.has(value as object) ? undefined : toList(value);
  return items ? sliceList(items, bounds) : input;
}

function* sortBy(value: unknown, argument: unknown, direction: number): Steps<unknown> {
  const items = toList(value);
  const path = toText(argument).split(".");
  // A position must be given as a number: as text, it is a key.
  const isBadPosition = (item: unknown, name: string): boolean =>
    typeof argument !== "number" && /^\d/.test(name) && !entriesOf(item);
  if (!items || path.some((name) => name.startsWith("_"))) return "";
  const keys = path.map(keyFor);
  const pairs: [key: unknown, item: unknown][] = [];
  for (const item of items) {
    let found = item;
    for (const key of keys) found = isBadPosition(found, key.name) ? undefined : yield* wait(lookup(found, key));
    if (found === undefined) return "";
    pairs.push([found, item]);
  }
  let isOrdered = true;
  pairs.sort(([a], [b]) => {
    const order = compare(a, b);
    isOrdered &&= !Number.isNaN(order);
    return order * direction;
  });
  return isOrdered ? pairs.map(([, item]) => item) : "";
}

const join: Filter["apply"] = (value, separator, run) => {
  const items = toList(value);
  if (!items || (!run.autoescape && items.some((item) => typeof unmarked(item) !== "string"))) return value;
  const write = run.autoescape ? toHtml : toText;
  return markSafe(items.map(write).join(write(separator)));
};

function length(input: unknown): number {
  const value = unmarked(input);
  return typeof value === "string" ? characters(value).length : (sizeOf(value) ?? toList(value)?.length ?? 0);
}

export const COLLECTION_FILTERS: Filters = {
  dictsort: filter("required", (value, key) => drive(sortBy(value, key, 1))),
  dictsortreversed: filter("required", (value, key) => drive(sortBy(value, key, -1))),
  first: picker("first", () => 0, false),
  join: filter("required", join),
  last: picker("last", (count) => count - 1, true),
  length: filter("none", length),
  random: picker("random", (count) => Math.floor(Math.random() * count), true),
  slice: filter("required", slice, { input: "lazy", keepsSafety: true }),
};
