import type { Temporal } from "@quintette/fields";
import { MONTHS, spelledOut, WEEKDAYS } from "./calendar.js";

const pad = (value: number, width = 2): string => String(value).padStart(width, "0");

const WRITERS: Record<string, (at: Temporal.PlainDateTime) => string> = {
  Y: (at) => pad(at.year, 4),
  y: (at) => pad(at.year % 100),
  m: (at) => pad(at.month),
  B: (at) => MONTHS[at.month - 1]!,
  b: (at) => MONTHS[at.month - 1]!.slice(0, 3),
  d: (at) => pad(at.day),
  j: (at) => pad(at.dayOfYear, 3),
  A: (at) => WEEKDAYS[at.dayOfWeek - 1]!,
  a: (at) => WEEKDAYS[at.dayOfWeek - 1]!.slice(0, 3),
  w: (at) => String(at.dayOfWeek % 7),
  u: (at) => String(at.dayOfWeek),
  U: (at) => pad(Math.floor((at.dayOfYear + 6 - (at.dayOfWeek % 7)) / 7)),
  W: (at) => pad(Math.floor((at.dayOfYear + 7 - at.dayOfWeek) / 7)),
  G: (at) => pad(at.yearOfWeek!, 4),
  V: (at) => pad(at.weekOfYear!),
  H: (at) => pad(at.hour),
  I: (at) => pad(at.hour % 12 || 12),
  p: (at) => (at.hour < 12 ? "AM" : "PM"),
  M: (at) => pad(at.minute),
  S: (at) => pad(at.second),
  f: (at) => pad(at.millisecond * 1000 + at.microsecond, 6),
  "%": () => "%",
};

/** Writes a date and time with `strftime` codes. An unknown code stays as it is. */
export function strftime(at: Temporal.PlainDateTime, format: string): string {
  return spelledOut(format).replace(/%(.)/g, (whole, code: string) => WRITERS[code]?.(at) ?? whole);
}
