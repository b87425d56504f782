import { currentTimeZone, Temporal } from "@quintette/fields";
import { BadRequest } from "@quintette/http";
import type { AnyQuerySet, ModelMeta } from "@quintette/models";
import { unsuitable } from "../errors.js";
import { type FieldPath, singlePath } from "../values/paths.js";
import { isDated, within } from "./periods.js";

/** `length` is how much of an ISO date names a period of that size. */
const LEVELS = [
  { unit: "year", length: 4, format: { year: "numeric" } },
  { unit: "month", length: 7, format: { month: "long" } },
  { unit: "day", length: 10, format: { day: "numeric" } },
] as const;

type Level = (typeof LEVELS)[number];
type Step = { value: string; label: string };

function startOf(period: string): Temporal.PlainDate {
  try {
    if (/^(?!0000)\d{4}(?:-\d\d){0,2}$/.test(period)) return Temporal.PlainDate.from(`${period}-01-01`.slice(0, 10));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new BadRequest(`"${period}" is not a period. Write it as 2026, 2026-01 or 2026-01-31.`);
}

function stepOf(day: Temporal.PlainDate, { length, format }: Level): Step {
  return { value: day.toString().slice(0, length), label: day.toLocaleString("en", format) };
}

function dayOf(value: unknown): Temporal.PlainDate {
  if (!(value instanceof Date)) return value as Temporal.PlainDate;
  return Temporal.Instant.fromEpochMilliseconds(value.getTime()).toZonedDateTimeISO(currentTimeZone()).toPlainDate();
}

/** Narrows a list to a year, then a month, then a day. */
export class DateHierarchy {
  readonly param: string;
  readonly #path: FieldPath;

  constructor(meta: ModelMeta, name: string) {
    this.#path = singlePath(meta, name);
    if (!isDated(this.#path)) throw unsuitable(`"${name}" is not a date.`, "Name a date or dateTime field.");
    this.param = `${name}__period`;
  }

  apply(rows: AnyQuerySet, period: string): AnyQuerySet {
    const start = startOf(period);
    const { unit } = LEVELS.find(({ length }) => length === period.length)!;
    return rows.filter(within(this.#path, start, start.add({ [`${unit}s`]: 1 })));
  }

  /** The periods that lead to this one, and the smaller ones in which `rows` has something. */
  async steps(rows: AnyQuerySet, period: string): Promise<{ trail: Step[]; next: Step[] }> {
    const passed = LEVELS.filter(({ length }) => length <= period.length);
    const trail = passed.map((level) => stepOf(startOf(period), level));
    const level = LEVELS[passed.length];
    if (!level) return { trail, next: [] };
    const { text, field } = this.#path;
    const found: unknown[] = await rows[field!.storage.kind === "date" ? "dates" : "datetimes"](text, level.unit);
    const next = found.filter((value) => value !== null).map((value) => stepOf(dayOf(value), level));
    // A choice of one year is no choice.
    return period === "" && next.length === 1 ? { trail, next: await this.#monthsOf(rows, next[0]!) } : { trail, next };
  }

  async #monthsOf(rows: AnyQuerySet, year: Step): Promise<Step[]> {
    const { next } = await this.steps(rows, year.value);
    return next.map(({ value, label }) => ({ value, label: `${label.slice(0, 3)} ${year.label}` }));
  }
}
