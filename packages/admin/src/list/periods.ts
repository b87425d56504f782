import { currentTimeZone, Temporal } from "@quintette/fields";
import type { FieldPath } from "../values/paths.js";

const FIRST_DAY = new Temporal.PlainDate(1, 1, 1);
const LAST_YEAR = 9999;

export const isDated = ({ field, target }: FieldPath): boolean =>
  !target && (field?.storage.kind === "date" || field?.storage.kind === "dateTime");

/** The lookups for the days from `start` up to `end`. A plain range can use an index, where `__year` cannot. */
export function within({ text, field }: FieldPath, start: Temporal.PlainDate, end: Temporal.PlainDate): object {
  const bound = (day: Temporal.PlainDate): unknown =>
    field!.storage.kind === "date" ? day : new Date(day.toZonedDateTime(currentTimeZone()).epochMilliseconds);
  // Databases cannot be asked about the times beyond either end of the calendar.
  return {
    ...(!start.equals(FIRST_DAY) && { [`${text}__gte`]: bound(start) }),
    ...(end.year <= LAST_YEAR && { [`${text}__lt`]: bound(end) }),
  };
}

type Period = (today: Temporal.PlainDate) => [start: Temporal.PlainDate, end: Temporal.PlainDate];

/** The choices of a date filter, by their value in the query string. */
export const PERIODS = new Map<string, [label: string, period: Period]>([
  ["today", ["Today", (today) => [today, today.add({ days: 1 })]]],
  ["week", ["Past 7 days", (today) => [today.subtract({ days: 6 }), today.add({ days: 1 })]]],
  ["month", ["This month", (today) => [today.with({ day: 1 }), today.with({ day: 1 }).add({ months: 1 })]]],
  ["year", ["This year", ({ year }) => [new Temporal.PlainDate(year, 1, 1), new Temporal.PlainDate(year + 1, 1, 1)]]],
]);
