import { invalidValue } from "../errors.js";
import { memoize } from "../values/memoize.js";
import { pad } from "./duration.js";
import { anchored, exactOffsetText, instantOf, isoText, offsetText, type Moment } from "./moment.js";
import { abbreviation } from "./zone-names.js";
import { DAY, isDaylightSaving, offsetsForWall } from "./zones.js";

type Specifier = (wall: Date, moment: Moment) => string | number;

const MONTHS = "January February March April May June July August September October November December".split(" ");
const PRESS_MONTHS = "Jan. Feb. March April May June July Aug. Sept. Oct. Nov. Dec.".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const NAMED_FORMATS = new Map([
  ["DATE_FORMAT", "N j, Y"],
  ["DATETIME_FORMAT", "N j, Y, P"],
  ["TIME_FORMAT", "P"],
  ["SHORT_DATE_FORMAT", "m/d/Y"],
  ["SHORT_DATETIME_FORMAT", "m/d/Y P"],
  ["YEAR_MONTH_FORMAT", "F Y"],
  ["MONTH_DAY_FORMAT", "F j"],
]);

const month = (wall: Date): string => MONTHS[wall.getUTCMonth()] ?? "";
const weekday = (wall: Date): string => WEEKDAYS[wall.getUTCDay()] ?? "";
const hour12 = (wall: Date): number => wall.getUTCHours() % 12 || 12;
const meridiem = (wall: Date): string => (wall.getUTCHours() > 11 ? "p.m." : "a.m.");
const shortTime = (wall: Date): string => hour12(wall) + (wall.getUTCMinutes() ? `:${pad(wall.getUTCMinutes())}` : "");
const dayOfYear = (wall: Date): number => (wall.getTime() - new Date(wall).setUTCMonth(0, 1)) / DAY + 1;
const daysIn = (wall: Date, index: number): number => new Date(new Date(wall).setUTCMonth(index + 1, 0)).getUTCDate();
/** An ISO week belongs to the year of its Thursday. */
const thursday = (wall: Date): Date => new Date(wall.getTime() + (4 - (wall.getUTCDay() || 7)) * DAY);

function spokenTime(wall: Date): string {
  if (wall.getUTCMinutes() === 0 && wall.getUTCHours() % 12 === 0) return wall.getUTCHours() ? "noon" : "midnight";
  return `${shortTime(wall)} ${meridiem(wall)}`;
}

/** A specifier about the zone, which is empty for a time that the zone's clocks repeat or skip. */
function zoned(read: (moment: Moment) => string | number): Specifier {
  return (wall, moment) =>
    moment.kind === "dateTime" && offsetsForWall(moment.zone, wall.getTime()).length === 1
      ? read(anchored(moment))
      : "";
}

const zoneName = zoned((moment) => abbreviation(moment.zone, instantOf(moment)));

const TIME_SPECIFIERS: Record<string, Specifier> = {
  a: meridiem,
  A: (wall) => (wall.getUTCHours() > 11 ? "PM" : "AM"),
  e: (wall, moment) => (moment.aware ? zoneName(wall, moment) : ""),
  f: shortTime,
  g: hour12,
  G: (wall) => wall.getUTCHours(),
  h: (wall) => pad(hour12(wall)),
  H: (wall) => pad(wall.getUTCHours()),
  i: (wall) => pad(wall.getUTCMinutes()),
  O: zoned((moment) => offsetText(moment.offset, "")),
  P: spokenTime,
  s: (wall) => pad(wall.getUTCSeconds()),
  T: zoneName,
  u: (_, moment) => pad(moment.microsecond, 6),
  Z: zoned((moment) => moment.offset / 1000),
};

const DATE_SPECIFIERS: Record<string, Specifier> = {
  b: (wall) => month(wall).slice(0, 3).toLowerCase(),
  c: (_, moment) => isoText(moment),
  d: (wall) => pad(wall.getUTCDate()),
  D: (wall) => weekday(wall).slice(0, 3),
  E: month,
  F: month,
  I: zoned((moment) => Number(isDaylightSaving(moment.zone, instantOf(moment)))),
  j: (wall) => wall.getUTCDate(),
  l: weekday,
  L: (wall) => (daysIn(wall, 1) === 29 ? "True" : "False"),
  m: (wall) => pad(wall.getUTCMonth() + 1),
  M: (wall) => month(wall).slice(0, 3),
  n: (wall) => wall.getUTCMonth() + 1,
  N: (wall) => PRESS_MONTHS[wall.getUTCMonth()] ?? "",
  o: (wall) => thursday(wall).getUTCFullYear(),
  r: (wall, moment) => wall.toUTCString().replace("GMT", exactOffsetText(anchored(moment).offset, "")),
  S: (wall) => (Math.floor(wall.getUTCDate() / 10) !== 1 && ["th", "st", "nd", "rd"][wall.getUTCDate() % 10]) || "th",
  t: (wall) => daysIn(wall, wall.getUTCMonth()),
  U: (_, moment) => Math.trunc(instantOf(anchored(moment)) / 1000),
  w: (wall) => wall.getUTCDay(),
  W: (wall) => Math.ceil(dayOfYear(thursday(wall)) / 7),
  y: (wall) => pad(wall.getUTCFullYear() % 100),
  Y: (wall) => pad(wall.getUTCFullYear(), 4),
  z: dayOfYear,
};

const SPECIFIERS = { ...TIME_SPECIFIERS, ...DATE_SPECIFIERS };
const SPLITTER = new RegExp(`(?<!\\\\)([${Object.keys(SPECIFIERS).join("")}])`);

const parseFormat = memoize((format) => {
  const pieces = (NAMED_FORMATS.get(format) ?? format).split(SPLITTER);
  const letters = pieces.filter((_, index) => index % 2 === 1);
  return {
    parts: pieces
      .map((piece, index) => (index % 2 ? SPECIFIERS[piece] : piece.replace(/\\([^\n])/g, "$1")))
      .filter(Boolean),
    timeLetter: letters.find((letter) => letter in TIME_SPECIFIERS),
    dateLetters: letters.filter((letter) => letter in DATE_SPECIFIERS).join(""),
  };
});

/** Formats with the letters of the `date` filter, or by the name of a format. */
export function formatMoment(moment: Moment, format: string): string {
  const { parts, timeLetter, dateLetters } = parseFormat(format);
  if (moment.kind === "date" && timeLetter) {
    throw invalidValue(
      `A date has no time of day, so its format cannot hold "${timeLetter}". Escape it with a backslash.`,
    );
  }
  if (moment.kind === "time" && /[^cI]/.test(dateLetters)) return "";
  let text = "";
  for (const part of parts) text += typeof part === "function" ? part(moment.wall, moment) : part;
  return text;
}

/** As `formatMoment`, but empty unless the value and the format are both about a time of day. */
export function formatTime(moment: Moment, format: string): string {
  return moment.kind === "date" || parseFormat(format).dateLetters ? "" : formatMoment(moment, format);
}
