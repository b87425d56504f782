import type { Temporal } from "temporal-polyfill";
import { FieldDefinitionError } from "../errors/errors.js";
import { flag } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import type { FieldOptions } from "../field/options.js";
import { parseDate, parseDateTime, parseTime } from "../parsing/dates.js";
import { parseDuration } from "../parsing/durations.js";
import { durationFromMicroseconds, durationToMicroseconds } from "../values/duration.js";
import { is } from "../values/kinds.js";
import { currentTimeZone, localTime } from "../values/time-zone.js";
import { BuiltInField } from "./built-in.js";

export interface ClockOptions<Value = never> extends FieldOptions<
  Value,
  [Value] extends [never] ? unknown : Value | string
> {
  /** Set the field to the present at every save. */
  readonly autoNow?: boolean;
  /** Set the field to the present when the row is first saved. */
  readonly autoNowAdd?: boolean;
}

function isValidDate(value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime());
}

abstract class ClockField extends BuiltInField<ClockOptions> {
  readonly column: Column;

  constructor(kind: "date" | "dateTime" | "time", options: ClockOptions) {
    const { autoNow, autoNowAdd } = options;
    super(kind, options, {
      rules: { autoNow: flag, autoNowAdd: flag },
      presets: autoNow || autoNowAdd ? { editable: false, blank: true } : {},
    });
    if ([autoNow, autoNowAdd, this.hasDefault].filter(Boolean).length > 1) {
      throw new FieldDefinitionError("autoNow, autoNowAdd and default each decide the value. Keep only one of them.");
    }
    this.column = { kind };
    if (autoNow || autoNowAdd)
      this.beforeSave = (value, { adding }) => (autoNow || adding ? this.toValue(new Date()) : value);
  }

  /** The parts that databases and other languages agree on. */
  protected checkYear<T>(value: T, year: number): T {
    if (year >= 1 && year <= 9999) return value;
    throw this.invalid(value, "within the years 1 to 9999");
  }
}

export class DateField extends ClockField {
  protected convert(input: unknown): Temporal.PlainDate {
    const value = isValidDate(input) ? localTime(input) : input;
    const date =
      is("Temporal.PlainDateTime", value) || is("Temporal.ZonedDateTime", value) ? value.toPlainDate() : value;
    if (!is("Temporal.PlainDate", date)) return this.parse(input, parseDate, "a date in the form YYYY-MM-DD");
    const iso = date.calendarId === "iso8601" ? date : date.withCalendar("iso8601");
    return this.checkYear(iso, iso.year);
  }
}

export class DateTimeField extends ClockField {
  protected convert(input: unknown): Date {
    const date = this.#toDate(input);
    return this.checkYear(date, date.getUTCFullYear());
  }

  #toDate(input: unknown): Date {
    if (isValidDate(input)) return input;
    const value =
      is("Temporal.PlainDate", input) || is("Temporal.PlainDateTime", input)
        ? input.toZonedDateTime(currentTimeZone())
        : input;
    if (is("Temporal.Instant", value) || is("Temporal.ZonedDateTime", value)) return new Date(value.epochMilliseconds);
    return this.parse(input, parseDateTime, "a date and time in the form YYYY-MM-DD HH:MM");
  }
}

export class TimeField extends ClockField {
  protected convert(input: unknown): Temporal.PlainTime {
    if (is("Temporal.PlainTime", input)) return input;
    const value = isValidDate(input) ? localTime(input) : input;
    if (is("Temporal.PlainDateTime", value) || is("Temporal.ZonedDateTime", value)) return value.toPlainTime();
    return this.parse(input, parseTime, "a time in the form HH:MM or HH:MM:SS");
  }
}

export class DurationField extends BuiltInField {
  readonly column: Column = { kind: "duration" };

  protected convert(input: unknown): Temporal.Duration {
    if (!is("Temporal.Duration", input))
      return this.parse(input, parseDuration, "a duration in the form DD HH:MM:SS or P1DT2H");
    if (input.years !== 0 || input.months !== 0)
      throw this.invalid(input, "of a fixed length: use days instead of months and years");
    return durationFromMicroseconds(durationToMicroseconds(input));
  }
}
