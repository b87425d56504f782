import type { Temporal } from "temporal-polyfill";
import { ValidationError } from "../errors/validation-error.js";
import { Decimal } from "../values/decimal.js";
import { DAY, durationFromMicroseconds, HOUR, MINUTE, SECOND } from "../values/duration.js";
import { asciiDigits } from "./digits.js";

const AMOUNT = String.raw`\d+(?:[.,]\d+)?`;
const CLOCK =
  /^(?:(?<days>-?\d+) (?:days?, )?)?(?<sign>-?)(?:(?:(?<hours>\d+):)?(?<minutes>\d+):)?(?<seconds>\d+(?:[.,]\d{1,12})?)$/;
const ISO = new RegExp(
  `^(?<sign>[+-]?)P(?:(?<days>${AMOUNT})D)?(?:T(?:(?<hours>${AMOUNT})H)?(?:(?<minutes>${AMOUNT})M)?(?:(?<seconds>${AMOUNT})S)?)?$`,
);
const POSTGRES =
  /^(?:(?<days>-?\d+) days? ?)?(?:(?<sign>[+-]?)(?<hours>\d+):(?<minutes>\d\d):(?<seconds>\d\d(?:\.\d{1,6})?))?$/;

const LONGEST_TEXT = 1000;
const MOST_DAYS = 999_999_999n;

/**
 * Reads `3 04:05:06.5`, `3 days 04:05:06` or `P3DT4H5M6S`. Gives `undefined` for another format, and throws a
 * `ValidationError` (`overflow`) beyond 999,999,999 days.
 *
 * @example
 * parseDuration("15:30")?.toString(); // "PT15M30S"
 */
export function parseDuration(text: string): Temporal.Duration | undefined {
  if (text === "" || text.length > LONGEST_TEXT) return undefined;
  const digits = asciiDigits(text);
  const iso = ISO.exec(digits);
  const parts = (iso ?? CLOCK.exec(digits) ?? POSTGRES.exec(digits))?.groups;
  if (!parts) return undefined;

  const amount = (name: string, unit: bigint): bigint =>
    BigInt(new Decimal(parts[name]?.replace(",", ".") ?? 0).multiply(unit).toFixed(0, iso ? "halfEven" : "down"));
  const sign = parts.sign === "-" ? -1n : 1n;
  const clock = amount("hours", HOUR) + amount("minutes", MINUTE) + amount("seconds", SECOND);
  // Outside ISO 8601 the days have a sign of their own: "-1 23:00:00" is minus one hour.
  const total = amount("days", DAY) * (iso ? sign : 1n) + clock * sign;
  if (total < -MOST_DAYS * DAY || total >= (MOST_DAYS + 1n) * DAY) {
    throw new ValidationError("Use between %(minDays)s and %(maxDays)s days.", {
      code: "overflow",
      params: { minDays: -Number(MOST_DAYS), maxDays: Number(MOST_DAYS) },
    });
  }
  return durationFromMicroseconds(total);
}
