import { Decimal, durationToMicroseconds, StoredFile, Temporal, ValidationError } from "@quintette/fields";
import { isPlainObject } from "./cases.js";

/** Django's names for the errors that we name otherwise. */
const ERROR_NAMES: Record<string, string | undefined> = {
  ModelUsageError: "TypeError",
  ManagerError: "AttributeError",
  RelationDoesNotExist: "AttributeError",
  RowIndexError: "IndexError",
};

/** Writes one of our values as the case files write Django's. */
export function toTagged(value: unknown): unknown {
  if (value === undefined || value === null) return null;
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : { $bigint: String(value) };
  if (typeof value !== "object") return value;
  if (Array.isArray(value) || value instanceof Map) return [...(value as Iterable<unknown>)].map(toTagged);
  if (isPlainObject(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toTagged(item)]));
  if (value instanceof Date) return { $datetime: value.toISOString() };
  if (value instanceof Decimal) return { $decimal: value.toString() };
  if (value instanceof Temporal.PlainDate) return { $date: value.toString() };
  if (value instanceof Temporal.PlainTime) {
    return { $time: value.toString({ smallestUnit: value.millisecond ? "millisecond" : "second" }) };
  }
  if (value instanceof Temporal.Duration) return { $duration: Number(durationToMicroseconds(value)) / 1000 };
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString("base64") };
  if (value instanceof StoredFile) return value.name;
  if ("pk" in value) return toTagged(value.pk);
  throw new Error(`The case files have no form for a ${value.constructor.name}.`);
}

export function errorToTagged(error: unknown): { $error: string; codes?: unknown } {
  if (!(error instanceof Error)) throw error;
  // JavaScript's own errors are faults of ours, even where their name is the one that Django's error has.
  if (["TypeError", "RangeError", "Error"].includes(error.constructor.name) && error.name !== "AttributeError")
    throw error;
  const $error = ERROR_NAMES[error.constructor.name] ?? ERROR_NAMES[error.name] ?? error.name;
  if (!(error instanceof ValidationError)) return { $error };
  const codes: Record<string, unknown[]> = {};
  for (const [name, errors] of Object.entries(error.fieldErrors ?? {})) codes[name] = errors.map(({ code }) => code);
  return { $error, codes };
}

function isClose(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

function isSame(actual: unknown, expected: unknown, approximate: boolean): boolean {
  if (typeof actual === "number" && typeof expected === "number") {
    return Number.isSafeInteger(actual) && Number.isSafeInteger(expected)
      ? actual === expected
      : isClose(actual, expected);
  }
  if (Array.isArray(expected)) {
    if (!Array.isArray(actual) || actual.length !== expected.length) return false;
    return expected.every((item, index) => isSame(actual[index], item, approximate));
  }
  if (!isPlainObject(expected)) return actual === expected;
  if ("$uuid" in expected) return actual === expected.$uuid;
  if (!isPlainObject(actual)) return false;
  if (approximate && "$decimal" in expected) return isClose(Number(actual.$decimal), Number(expected.$decimal));
  // Only a failure of fullClean is recorded with its codes.
  if ("$error" in expected && !expected.codes) return actual.$error === expected.$error;
  const keys = Object.keys(expected);
  return (
    keys.length === Object.keys(actual).length && keys.every((key) => isSame(actual[key], expected[key], approximate))
  );
}

export function matches(
  actual: unknown,
  expected: unknown,
  how: { ordered?: boolean; approximate?: boolean },
): boolean {
  const { ordered = true, approximate = false } = how;
  if (ordered || !Array.isArray(actual) || !Array.isArray(expected)) return isSame(actual, expected, approximate);
  const left = [...(actual as unknown[])];
  for (const item of expected) {
    const index = left.findIndex((candidate) => isSame(candidate, item, approximate));
    if (index < 0) return false;
    left.splice(index, 1);
  }
  return left.length === 0;
}
