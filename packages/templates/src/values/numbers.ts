import { invalidValue } from "../errors.js";
import { exactFloat, isHuge, parseExact, positional, scaled, type Exact } from "./decimals.js";
import { describe, tagOf, unmarked } from "./kinds.js";
import { memoize } from "./memoize.js";
import { strip } from "./strings.js";

/** Parsing more digits than this takes more than linear time. Python has the same limit. */
const MAX_DIGITS = 4300;

/** A literal such as `2.0`, which prints its point although a JavaScript number would not. */
export class WholeFloat {
  readonly [Symbol.toStringTag] = "Decimal";

  constructor(readonly value: number) {}

  toString(): string {
    return `${BigInt(this.value)}.0`;
  }
}

/** A value as custom filters and tags get it: text without its mark of safety, and `2.0` as a number. */
export function plainValue(value: unknown): unknown {
  return value instanceof WholeFloat ? value.value : unmarked(value);
}

export function isDecimal(
  value: unknown,
): value is { [Symbol.toStringTag]: "Decimal"; toString(): string; toScientific?(): string } {
  return tagOf(value) === "Decimal";
}

export function isNumeric(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint" || typeof value === "boolean" || isDecimal(value);
}

/** The exact value of a finite number of any kind. */
export function exactOf(value: unknown): Exact | undefined {
  if (typeof value === "bigint" || isDecimal(value)) return parseExact(value.toString());
  return Number.isFinite(Number(value)) ? exactFloat(Number(value)) : undefined;
}

// Unicode keeps each script's digits together, from zero to nine.
const asciiDigit = memoize((digit): string => {
  const code = digit.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
});

/** Numeric text in ASCII digits, without the white space around it or the underscores that Python allows between them. */
export function numericText(text: string): string {
  return strip(text)
    .replace(/[^\P{Nd}\d]/gu, asciiDigit)
    .replace(/(?<=\d)_(?=\d)/g, "");
}

/** Python's `int()`, or undefined where that fails. */
export function toInteger(input: unknown): bigint | undefined {
  const value = unmarked(input);
  if (typeof value === "bigint" || typeof value === "boolean") return BigInt(value);
  if (typeof value === "number") return Number.isFinite(value) ? BigInt(Math.trunc(value)) : undefined;
  if (typeof value === "string") {
    const text = numericText(value);
    return text.length <= MAX_DIGITS && /^[-+]?\d+$/.test(text) ? BigInt(text) : undefined;
  }
  const exact = isDecimal(value) ? exactOf(value) : undefined;
  return exact && exact.digits.length + Math.abs(exact.exponent) <= MAX_DIGITS ? scaled(exact, 0) : undefined;
}

export function requireInteger(value: unknown, user: string): bigint {
  const integer = toInteger(value);
  if (integer === undefined) throw invalidValue(`"${user}" needs a whole number, and got ${describe(value)}.`);
  return integer;
}

/** A filter's count: undefined for text that is no whole number, and an error for anything else that is none. */
export function optionalInteger(value: unknown, user: string): bigint | undefined {
  return typeof unmarked(value) === "string" ? toInteger(value) : requireInteger(value, user);
}

/** A number where that is exact, else the bigint. */
export function narrow(integer: bigint): number | bigint {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;
}

/** Python's `float()`, or undefined where that fails. */
export function toFloat(input: unknown): number | undefined {
  const value = unmarked(input);
  if (typeof value !== "string")
    return isNumeric(value) ? Number(isDecimal(value) ? value.toString() : value) : undefined;
  const text = numericText(value);
  if (/^[-+]?(inf|infinity|nan)$/i.test(text)) return Number(text.replace(/inf.*/i, "Infinity"));
  return parseExact(text) ? Number(text) : undefined;
}

/** A number as Python's `str()` writes it. */
export function numberText(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  const size = Math.abs(value);
  return size >= 1e-4 && size < 1e16 ? String(value) : value.toExponential().replace(/(?<=e[-+])\d$/, "0$&");
}

/** Numeric text as a page shows it: without an exponent, unless it is huge. */
export function displayNumber(text: string): string {
  const exact = /e/i.test(text) ? parseExact(text) : undefined;
  if (!exact) return text;
  return isHuge(exact) ? text.toLowerCase() : positional(exact);
}
