import { PaginatorConfigurationError } from "./errors.js";

/** A page number as it comes, perhaps straight from a query string. */
export type PageNumberInput = number | bigint | string | null | undefined;

const DIGIT = /\p{Nd}/u;
const PLAIN = /^\d{1,15}$/;
const INTEGER = /^[+-]?\p{Nd}+(?:_\p{Nd}+)*$/u;
const LONGEST = 4300;

// Unicode keeps each script's digits together, from zero to nine.
function digitValue(digit: string): string {
  const code = digit.codePointAt(0)!;
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first -= 1;
  return String((code - first) % 10);
}

/** Reads a whole number by the rules of Python's `int`: any script's digits, but no `1e3` or `0x2`. */
export function parseWholeNumber(input: PageNumberInput): number | undefined {
  if (input == null) return undefined;
  if (typeof input !== "string") {
    const number = Number(input);
    return typeof input !== "object" && Number.isInteger(number) ? number : undefined;
  }
  if (PLAIN.test(input)) return Number(input);
  const text = input.trim();
  if (text.length > LONGEST || !INTEGER.test(text)) return undefined;
  return Number(text.replaceAll("_", "").replace(/[^\d+-]/gu, digitValue));
}

export function checkCount(option: string, value: number | string, least: number): number {
  const count = parseWholeNumber(value);
  if (count !== undefined && Number.isSafeInteger(count) && count >= least) return count;
  throw new PaginatorConfigurationError(`${option} must be a whole number of at least ${least}, not ${value}.`);
}
