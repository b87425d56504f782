import { isDuration, microsecondsOf } from "../dates/duration.js";
import { instantOf, toMoment } from "../dates/moment.js";
import { toList } from "./collections.js";
import { isHuge, scaled } from "./decimals.js";
import { entriesOf, isDict, isObject, unmarked } from "./kinds.js";
import { exactOf, isNumeric, toFloat } from "./numbers.js";

function order<T extends number | bigint>(a: T, b: T): number {
  return a === b ? 0 : a < b ? -1 : a > b ? 1 : NaN;
}

function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return order(a.codePointAt(index) ?? -1, b.codePointAt(index) ?? -1);
}

function compareNumbers(a: unknown, b: unknown): number {
  const rough = order(toFloat(a) ?? NaN, toFloat(b) ?? NaN);
  const [left, right] = rough === 0 ? [exactOf(a), exactOf(b)] : [];
  if (!left || !right || (isHuge(left) && isHuge(right))) return rough;
  const places = Math.min(400, -Math.min(left.exponent, right.exponent));
  return order(scaled(left, places), scaled(right, places));
}

function compareLists(a: readonly unknown[], b: readonly unknown[]): number {
  const index = a.findIndex((item, at) => at < b.length && !equals(item, b[at]));
  return index < 0 ? order(a.length, b.length) : compare(a[index], b[index]);
}

/** Python's ordering: negative, zero or positive, and NaN for values that have no order. */
export function compare(left: unknown, right: unknown): number {
  if (typeof left === "number" && typeof right === "number") return order(left, right);
  const [a, b] = [unmarked(left), unmarked(right)];
  if (typeof a === "string") return typeof b === "string" ? compareText(a, b) : NaN;
  if (isNumeric(a)) return isNumeric(b) ? compareNumbers(a, b) : NaN;
  if (Array.isArray(a)) return Array.isArray(b) ? compareLists(a, b) : NaN;
  if (isDuration(a)) return isDuration(b) ? order(microsecondsOf(a), microsecondsOf(b)) : NaN;
  const [first, second] = [toMoment(a, "UTC"), toMoment(b, "UTC")];
  if (!first || first.kind !== second?.kind || first.aware !== second.aware) return NaN;
  return order(instantOf(first), instantOf(second)) || order(first.microsecond, second.microsecond);
}

/** Python's `==`. Objects of a class are equal if their `equals` method says so, as two copies of one row do. */
export function equals(left: unknown, right: unknown): boolean {
  const a = unmarked(left) ?? null;
  const b = unmarked(right) ?? null;
  if (a === b) return true;
  if (typeof a === "string" || typeof b === "string" || a === null || b === null) return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => equals(item, b[at]));
  const [first, second] = [entriesOf(a), entriesOf(b)];
  if (first && second) {
    const other = new Map(second);
    return first.length === other.size && first.every(([key, item]) => other.has(key) && equals(item, other.get(key)));
  }
  if (isObject(a) && typeof a.equals === "function" && !isNumeric(a) && !toMoment(a, "UTC")) {
    return (a as { equals(other: unknown): unknown }).equals(b) === true;
  }
  return compare(a, b) === 0;
}

/** Python's `in`, or undefined where that fails, in which case `in` and `not in` are both false. */
export function contains(collection: unknown, member: unknown): boolean | undefined {
  const [whole, part] = [unmarked(collection), unmarked(member)];
  if (typeof whole === "string") return typeof part === "string" ? whole.includes(part) : undefined;
  if (isDict(whole)) {
    if (Array.isArray(part) || isDict(part)) return undefined;
    return typeof part === "string" && Object.hasOwn(whole, part);
  }
  const canAsk = isObject(whole) && typeof whole.has === "function";
  if (canAsk && (whole as { has(key: unknown): unknown }).has(part) === true) return true;
  return toList(whole)?.some((item) => equals(item, part)) ?? (canAsk ? false : undefined);
}
