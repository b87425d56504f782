import { ValueError } from "../errors/errors.js";
import { Decimal } from "../values/decimal.js";
import { asciiDigits } from "./digits.js";

// Python's limit too. Reading a big integer takes more than linear time.
const MOST_DIGITS = 4300;

function tidy(text: string): string {
  return asciiDigits(text.trim()).replace(/(?<=\d)_(?=\d)/g, "");
}

/** Reads a whole number of up to 4,300 digits, in any script. Gives `undefined` for anything else. */
export function parseInteger(text: string): bigint | undefined {
  const digits = tidy(text);
  return digits.length <= MOST_DIGITS && /^[+-]?\d+$/.test(digits) ? BigInt(digits) : undefined;
}

/** Reads a finite floating-point number, in any script. Gives `undefined` for anything else. */
export function parseNumber(text: string): number | undefined {
  const digits = tidy(text);
  const value = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(digits) ? Number(digits) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** Reads an exact decimal number, in any script. Gives `undefined` for anything else. */
export function parseDecimal(text: string): Decimal | undefined {
  try {
    return new Decimal(tidy(text));
  } catch (error) {
    if (error instanceof ValueError) return undefined;
    throw error;
  }
}
