import { Temporal } from "temporal-polyfill";
import { FieldDefinitionError } from "../errors/errors.js";
import { asText } from "../errors/interpolate.js";
import { Decimal } from "./decimal.js";
import { is, isNumeric, isPlainObject, tagOf } from "./kinds.js";

/** Nothing, or a string, list or plain object with nothing in it. */
export function isEmpty(value: unknown): boolean {
  if (value == null || value === "") return true;
  if (Array.isArray(value) || value instanceof Uint8Array) return value.length === 0;
  return isPlainObject(value) && Object.keys(value).length === 0;
}

function order<T>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function compareNumbers(a: Decimal | number | bigint, b: Decimal | number | bigint): number {
  if (typeof a !== "object" && typeof b !== "object") return order(a, b);
  // Exact comparison is slow for huge numbers, and is needed only when the nearest floats are equal.
  return (
    order(Number(a), Number(b)) ||
    (a === Infinity || b === -Infinity ? 1 : b === Infinity || a === -Infinity ? -1 : new Decimal(a).compare(b))
  );
}

function tryCompare(a: unknown, b: unknown): number | undefined {
  if (isNumeric(a) && isNumeric(b)) return compareNumbers(a, b);
  if (is("Decimal", a) && typeof b === "string") return compareNumbers(a, new Decimal(b));
  if (typeof a === "string" && typeof b === "string") return order(a, b);
  if (a instanceof Date && b instanceof Date) return order(a, b);
  if (tagOf(a) !== tagOf(b)) return undefined;
  if (is("Temporal.PlainDate", a)) return Temporal.PlainDate.compare(a, b as typeof a);
  if (is("Temporal.PlainTime", a)) return Temporal.PlainTime.compare(a, b as typeof a);
  if (is("Temporal.Duration", a)) return Temporal.Duration.compare(a, b as typeof a);
  return undefined;
}

export function compareToLimit(value: unknown, limit: unknown): number {
  const result = tryCompare(value, limit);
  if (result !== undefined) return result;
  const kind = (each: unknown): string => tagOf(each) ?? (each instanceof Date ? "Date" : typeof each);
  throw new FieldDefinitionError(
    `The limit ${asText(limit)} is a ${kind(limit)} and cannot be compared with a ${kind(value)}. Give a limit of the field's own type.`,
  );
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const result = tryCompare(a, b);
  return result === undefined ? asText(a) === asText(b) : result === 0;
}
