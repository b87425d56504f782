import { isDuration, microsecondsOf } from "../dates/duration.js";
import { invalidValue } from "../errors.js";
import { describe, isDict, isIterable, isObject, tagOf, unmarked } from "./kinds.js";
import { isDecimal, toFloat } from "./numbers.js";

/** What Python would iterate over: a text's characters, a dict's keys, a list's items. */
export function toList(input: unknown): readonly unknown[] | undefined {
  if (Array.isArray(input)) return input as unknown[];
  const value = unmarked(input);
  if (value instanceof Map) return [...(value as Map<unknown, unknown>).keys()];
  if (typeof value === "string" || isIterable(value)) return [...value];
  return isDict(value) ? Object.keys(value) : undefined;
}

export function requireList(value: unknown, user: string): readonly unknown[] {
  const list = toList(value);
  if (!list) throw invalidValue(`"${user}" needs a list or text, and got ${describe(value)}.`);
  return list;
}

/** The size that a collection states. A row's field called `size` or `length` is not one. */
export function sizeOf(value: unknown): number | undefined {
  if (!isIterable(value)) return isDict(value) ? Object.keys(value).length : undefined;
  const { length, size } = value as { length?: unknown; size?: unknown };
  return typeof length === "number" ? length : typeof size === "number" ? size : undefined;
}

/** Python's truth: empty collections and zeros of every kind are false. */
export function isTruthy(input: unknown): boolean {
  const value = unmarked(input);
  if (!isObject(value)) return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (tagOf(value) === "StoredFile") return value.name !== "";
  if (isDecimal(value)) return toFloat(value) !== 0;
  return isDuration(value) ? microsecondsOf(value) !== 0n : sizeOf(value) !== 0;
}
