import type { Temporal } from "temporal-polyfill";
import type { Decimal } from "./decimal.js";

interface Tagged {
  Decimal: Decimal;
  "Temporal.Duration": Temporal.Duration;
  "Temporal.Instant": Temporal.Instant;
  "Temporal.PlainDate": Temporal.PlainDate;
  "Temporal.PlainDateTime": Temporal.PlainDateTime;
  "Temporal.PlainTime": Temporal.PlainTime;
  "Temporal.ZonedDateTime": Temporal.ZonedDateTime;
}

export function tagOf(value: unknown): string | undefined {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag];
}

/** Goes by the tag, so that values from another copy of a library are recognised. */
export function is<Tag extends keyof Tagged>(tag: Tag, value: unknown): value is Tagged[Tag] {
  return tagOf(value) === tag;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isNumeric(value: unknown): value is Decimal | number | bigint {
  return typeof value === "number" || typeof value === "bigint" || is("Decimal", value);
}
