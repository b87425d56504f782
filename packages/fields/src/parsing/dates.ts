import { Temporal } from "temporal-polyfill";
import { ValidationError } from "../errors/validation-error.js";
import { currentTimeZone } from "../values/time-zone.js";
import { asciiDigits } from "./digits.js";

type Parts = Partial<Record<string, string>>;

const ISO_DAY = String.raw`(?<year>\d{4})(?<dash>-?)(?:(?<month>\d\d)\k<dash>(?<day>\d\d)|W(?<week>\d\d)(?:\k<dash>(?<weekday>\d))?)`;
const ISO_CLOCK = String.raw`(?<hour>\d\d)(?:(?<colon>:?)(?<minute>\d\d)(?:\k<colon>(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?`;
const LOOSE_DAY = String.raw`(?<year>\d{4})-(?<month>\d\d?)-(?<day>\d\d?)`;
const LOOSE_CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d?)(?::(?<second>\d\d?)(?:[.,](?<fraction>\d{1,12}))?)?`;
const OFFSET = String.raw`(?<offset>Z|(?<sign>[+-])(?<offsetHours>\d\d)(?::?(?<offsetMinutes>\d\d)(?::?(?<offsetSeconds>\d\d))?)?)?`;

const whole = (...sources: string[]): RegExp[] => sources.map((source) => new RegExp(`^${source}$`, "u"));
const DATES = whole(ISO_DAY, LOOSE_DAY);
const TIMES = whole(`T?${ISO_CLOCK}${OFFSET}`, LOOSE_CLOCK);
const DATE_TIMES = whole(
  `${ISO_DAY}(?:\\D${ISO_CLOCK} ?${OFFSET})?`,
  `${LOOSE_DAY}(?:[T ]${LOOSE_CLOCK}\\s*${OFFSET})?`,
);

function match(formats: readonly RegExp[], text: string): Parts | undefined {
  const digits = asciiDigits(text);
  for (const format of formats) {
    const parts = format.exec(digits)?.groups;
    if (parts) return parts;
  }
  return undefined;
}

function toDate({ year, month, day, week, weekday = "1" }: Parts): Temporal.PlainDate {
  if (Number(year) === 0) throw new RangeError("There is no year 0.");
  if (week === undefined) return new Temporal.PlainDate(Number(year), Number(month), Number(day));
  const inFirstWeek = new Temporal.PlainDate(Number(year), 1, 4);
  const date = inFirstWeek.add({ days: (Number(week) - 1) * 7 + Number(weekday) - inFirstWeek.dayOfWeek });
  if (date.yearOfWeek !== Number(year) || date.dayOfWeek !== Number(weekday))
    throw new RangeError("There is no such week or weekday.");
  return date;
}

function toTime({ hour = "0", minute = "0", second = "0", fraction = "" }: Parts): Temporal.PlainTime {
  const digits = fraction.padEnd(6, "0");
  return new Temporal.PlainTime(
    Number(hour),
    Number(minute),
    Number(second),
    Number(digits.slice(0, 3)),
    Number(digits.slice(3, 6)),
  );
}

function offsetMilliseconds({ sign, offsetHours = "0", offsetMinutes = "0", offsetSeconds = "0" }: Parts): number {
  const seconds = Number(offsetHours) * 3600 + Number(offsetMinutes) * 60 + Number(offsetSeconds);
  if (seconds >= 86_400) throw new RangeError("An offset must be less than a day.");
  return (sign === "-" ? -1000 : 1000) * seconds;
}

function orFail<T>(code: string, message: string, value: string, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw error instanceof RangeError ? new ValidationError(message, { code, params: { value } }) : error;
  }
}

/**
 * Reads an ISO 8601 date. Gives `undefined` for another format, and throws a `ValidationError`
 * (`invalid_date`) for a day that does not exist.
 *
 * @example
 * parseDate("2026-1-31")?.toString(); // "2026-01-31"
 */
export function parseDate(text: string): Temporal.PlainDate | undefined {
  const parts = match(DATES, text);
  return parts && orFail("invalid_date", "The calendar has no day “%(value)s”.", text, () => toDate(parts));
}

/** Reads an ISO 8601 time, ignoring any offset. Gives `undefined` for another format, and throws `invalid_time` for 25:00. */
export function parseTime(text: string): Temporal.PlainTime | undefined {
  const parts = match(TIMES, text);
  return parts && orFail("invalid_time", "The clock has no time “%(value)s”.", text, () => toTime(parts));
}

export interface ParseDateTimeOptions {
  /** The zone of text without an offset. The default is the current time zone. */
  readonly timeZone?: string;
  /** Throw `ambiguous_timezone` for a time that a change of clocks skips or repeats. */
  readonly rejectAmbiguous?: boolean;
}

/**
 * Reads an ISO 8601 date and time; a date alone is its midnight. Gives `undefined` for another format, and throws a
 * `ValidationError` (`invalid_datetime`, or `invalid_date` for a date alone) for a moment that does not exist.
 *
 * @example
 * parseDateTime("2026-01-31 10:00+02:00"); // 08:00 UTC
 */
export function parseDateTime(text: string, options: ParseDateTimeOptions = {}): Date | undefined {
  const parts = match(DATE_TIMES, text);
  if (!parts) return undefined;
  const code = parts.hour === undefined ? "invalid_date" : "invalid_datetime";
  const [wall, offset] = orFail(code, "There is no date and time “%(value)s”.", text, () => {
    return [toDate(parts).toPlainDateTime(toTime(parts)), offsetMilliseconds(parts)] as const;
  });
  const timeZone = parts.offset ? "UTC" : (options.timeZone ?? currentTimeZone());
  const zoned = wall.toZonedDateTime(timeZone);
  if (options.rejectAmbiguous) {
    const message = "“%(value)s” is skipped or repeated when the clocks change in this time zone.";
    orFail("ambiguous_timezone", message, text, () => wall.toZonedDateTime(timeZone, { disambiguation: "reject" }));
  }
  return new Date(zoned.epochMilliseconds - offset);
}
