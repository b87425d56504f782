import { formatDuration, parseDateTime, parseDuration, Temporal, ValidationError } from "@quintette/fields";
import { wallClock } from "../values/calendar.js";
import { strftime } from "../values/strftime.js";
import { strptime } from "../values/strptime.js";
import { isEmpty, strip, textOf } from "../values/values.js";
import type { Widget } from "../widgets/widget.js";
import { widgets } from "../widgets/widgets.js";
import { FormField, type FormFieldOptions } from "./form-field.js";

export interface TemporalFieldOptions<Value> extends FormFieldOptions<Value> {
  /** `strptime` formats, tried in order. They replace the default ones. */
  readonly inputFormats?: readonly string[];
}

const NUMERIC_DATES = ["%Y-%m-%d", "%m/%d/%Y", "%m/%d/%y"];
const DATES = [...NUMERIC_DATES, ...["%b %d", "%d %b", "%B %d", "%d %B"].flatMap((day) => [`${day} %Y`, `${day}, %Y`])];
const TIMES = ["%H:%M", "%H:%M:%S", "%H:%M:%S.%f"];
const DATE_TIMES = [...NUMERIC_DATES.flatMap((date) => TIMES.map((time) => `${date} ${time}`)), ...DATES];

/** The instant of ISO text, in the current time zone unless it has an offset. */
export function instantOf(text: string): Date | undefined {
  return parseDateTime(text, { rejectAmbiguous: true });
}

abstract class TemporalField<Value> extends FormField<Value> {
  private readonly formats: readonly string[];

  constructor(options: TemporalFieldOptions<never>, formats: readonly string[], widget: () => Widget) {
    super(options, widget);
    this.formats = options.inputFormats ?? formats;
  }

  protected read(input: unknown): { wall: Temporal.PlainDateTime; offset: string } {
    const wall = wallClock(input);
    const found = wall ? { wall, offset: "" } : strptime(strip(textOf(input)), this.formats);
    if (!found) throw this.invalid(input);
    return found;
  }

  protected invalid(value: unknown): ValidationError {
    const example = strftime(new Temporal.PlainDateTime(2026, 1, 31, 14, 30), this.formats[0] ?? "");
    return this.error("invalid", { value, example });
  }
}

export class DateField<Value> extends TemporalField<Value> {
  override readonly type = "date";

  constructor(options: TemporalFieldOptions<Temporal.PlainDate> = {}) {
    super(options, DATES, widgets.dateInput);
  }

  override toValue(input: unknown): Value | null {
    return isEmpty(input) ? null : (this.read(input).wall.toPlainDate() as Value);
  }

  /** A plain input would print an instant in a form that this field cannot read back. */
  override prepareValue(value: unknown): unknown {
    return wallClock(value)?.toPlainDate() ?? value;
  }
}

export class TimeField<Value> extends TemporalField<Value> {
  override readonly type = "time";

  constructor(options: TemporalFieldOptions<Temporal.PlainTime> = {}) {
    super(options, TIMES, widgets.timeInput);
  }

  override toValue(input: unknown): Value | null {
    return isEmpty(input) ? null : (this.read(input).wall.toPlainTime() as Value);
  }

  override prepareValue(value: unknown): unknown {
    const wall = this.widget.showsFractions && wallClock(value);
    return wall ? strftime(wall, `%H:%M:%S${wall.millisecond || wall.microsecond ? ".%f" : ""}`) : value;
  }
}

export class DateTimeField<Value> extends TemporalField<Value> {
  override readonly type = "dateTime";

  constructor(options: TemporalFieldOptions<Date> = {}) {
    super(options, DATE_TIMES, widgets.dateTimeInput);
  }

  override toValue(input: unknown): Value | null {
    if (isEmpty(input)) return null;
    if (input instanceof Date && wallClock(input)) return input as Value;
    const iso = this.instant(strip(textOf(input)));
    if (iso) return iso as Value;
    const { wall, offset } = this.read(input);
    return this.instant(wall.toString() + offset) as Value;
  }

  /** Any other widget would print the instant in UTC, which is then read as local time. */
  override prepareValue(value: unknown): unknown {
    const wall = value instanceof Date && this.widget.showsFractions && wallClock(value);
    return wall ? strftime(wall, `%Y-%m-%d %H:%M:%S${wall.millisecond ? ".%f" : ""}`) : value;
  }

  private instant(text: string): Date | undefined {
    try {
      return instantOf(text);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      throw error.code === "ambiguous_timezone" ? this.reworded(error) : this.invalid(text);
    }
  }
}

export class DurationField<Value> extends FormField<Value> {
  override readonly type = "duration";

  override toValue(input: unknown): Value | null {
    if (isEmpty(input)) return null;
    if (input instanceof Temporal.Duration) return input as Value;
    let value: Temporal.Duration | undefined;
    try {
      value = parseDuration(textOf(input));
    } catch (error) {
      throw error instanceof ValidationError ? this.reworded(error) : error;
    }
    if (!value) throw this.error("invalid", { value: input });
    return value as Value;
  }

  override prepareValue(value: unknown): unknown {
    return value instanceof Temporal.Duration ? formatDuration(value) : value;
  }

  override isSame(initial: unknown, value: unknown): boolean {
    return super.isSame(this.prepareValue(initial), this.prepareValue(value));
  }
}
