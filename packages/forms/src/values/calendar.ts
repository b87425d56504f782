import { currentTimeZone, Temporal } from "@quintette/fields";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");

/** The day of a time that has none, as in C's `strptime`. */
export const FIRST_DAY = { year: 1900, month: 1, day: 1 } as const;

const SHORTHANDS: Record<string, string> = { "%x": "%m/%d/%y", "%X": "%H:%M:%S" };

/** A format without the codes that stand for several others. */
export const spelledOut = (format: string): string => format.replace(/%./g, (code) => SHORTHANDS[code] ?? code);

/** What a calendar and clock in the current time zone show for a date, a time or an instant. */
export function wallClock(value: unknown): Temporal.PlainDateTime | undefined {
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return Temporal.Instant.fromEpochMilliseconds(+value).toZonedDateTimeISO(currentTimeZone()).toPlainDateTime();
  }
  if (value instanceof Temporal.PlainDate) return value.toPlainDateTime();
  if (value instanceof Temporal.PlainTime) return Temporal.PlainDate.from(FIRST_DAY).toPlainDateTime(value);
  return value instanceof Temporal.PlainDateTime ? value : undefined;
}

export function withoutFraction(value: unknown): unknown {
  if (value instanceof Date) return new Date(+value - value.getUTCMilliseconds());
  return value instanceof Temporal.PlainTime ? value.round({ smallestUnit: "second", roundingMode: "trunc" }) : value;
}
