import { DAY } from "./zones.js";

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const UNITS = ["year", "month", "week", "day", "hour", "minute"];
const SPANS = [7 * DAY, DAY, 3_600_000, 60_000];

function wholeMonths(from: Date, to: Date): number {
  const intoMonth = (date: Date): number => date.getUTCDate() * DAY + (((date.getTime() % DAY) + DAY) % DAY);
  const months = (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
  return intoMonth(from) > intoMonth(to) ? months - 1 : months;
}

function monthsLater(from: Date, months: number): number {
  if (months === 0) return from.getTime();
  const month = from.getUTCMonth() + months;
  const later = new Date(from);
  later.setUTCMonth(month, Math.min(from.getUTCDate(), MONTH_LENGTHS[month % 12] ?? 31));
  return later.setUTCMilliseconds(0);
}

/** The time between two readings of one clock, in at most two neighbouring units. */
export function elapsed(from: Date, to: Date): string {
  const none = "0\u00a0minutes";
  if (to <= from) return none;
  const months = wholeMonths(from, to);
  const counts = [Math.floor(months / 12), months % 12];
  let rest = to.getTime() - monthsLater(from, months);
  for (const span of SPANS) {
    counts.push(Math.floor(rest / span));
    rest %= span;
  }
  const first = counts.findIndex((count) => count !== 0);
  if (first < 0) return none;
  return [first, first + 1]
    .filter((index) => counts[index])
    .map((index) => `${counts[index]}\u00a0${UNITS[index]}${counts[index] === 1 ? "" : "s"}`)
    .join(", ");
}
