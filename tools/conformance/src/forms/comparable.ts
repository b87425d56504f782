import { Decimal, durationToMicroseconds, Temporal } from "@quintette/fields";

/** A value in a shape that deep equality sees all of. Temporal values have no properties of their own to compare. */
export function comparable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(comparable);
  if (value instanceof Temporal.Duration) return { duration: durationToMicroseconds(value) };
  if (value instanceof Temporal.PlainDate) return { date: value.toString() };
  if (value instanceof Temporal.PlainTime) return { time: value.toString() };
  if (typeof value !== "object" || value === null || value instanceof Date || value instanceof Decimal) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, comparable(each)]));
}
