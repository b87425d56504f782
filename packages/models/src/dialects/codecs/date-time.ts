import { Temporal } from "@quintette/fields";

const ZERO = "0".charCodeAt(0);
/** The 29th of February is left to the general parser, which knows the years that have one. */
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
/** From the 1st of March of the year 0. */
const DAYS_BEFORE_EPOCH = 719_468;
const DATE_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[ T](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?)? ?(?:Z|([+-])(\d\d)(?::?(\d\d))?(?::(\d\d))?)?$/;
const TIME = /^(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?$/;

class Same {
  constructor(object: object) {
    return object;
  }
}

/** Puts private fields on a Date, which no comparison or log sees, to hold the digits that it cannot. */
class Microseconds extends Same {
  readonly #time: number;
  readonly #extra: number;

  constructor(date: Date, extra: number) {
    super(date);
    this.#time = date.getTime();
    this.#extra = extra;
  }

  static of(date: Date): number {
    const object: object = date;
    return #extra in object && object.#time === date.getTime() ? object.#extra : 0;
  }
}

/** NaN unless both characters are digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

function microsecondsOf(fraction = ""): number {
  return Number(fraction.padEnd(6, "0").slice(0, 6));
}

function fractionText(microseconds: number): string {
  return microseconds === 0 ? "" : `.${String(microseconds).padStart(6, "0")}`;
}

function withMicroseconds(wholeSeconds: number, microseconds: number): Date {
  const extra = microseconds % 1000;
  const date = new Date(wholeSeconds + (microseconds - extra) / 1000);
  if (extra !== 0) new Microseconds(date, extra);
  return date;
}

function parseAnyDateTime(text: string): Date {
  const match = DATE_TIME.exec(text);
  if (!match) throw new RangeError("it is not a date and time");
  const part = (index: number): number => Number(match[index] ?? 0);
  const start = new Date(0);
  // Date.UTC would read the years 0 to 99 as 1900 to 1999.
  start.setUTCFullYear(part(1), part(2) - 1, part(3));
  if (start.getUTCDate() !== part(3) || start.getUTCMonth() !== part(2) - 1) throw new RangeError("no such day exists");
  const offset = (match[8] === "-" ? -1 : 1) * (part(9) * 3600 + part(10) * 60 + part(11));
  const seconds = part(4) * 3600 + part(5) * 60 + part(6) - offset;
  return withMicroseconds(start.getTime() + seconds * 1000, microsecondsOf(match[7]));
}

/** Faster than `Date.UTC`, which is a call out of JavaScript. Years start in March here, so leap days come last. */
function daysSinceEpoch(year: number, month: number, day: number): number {
  const years = month > 2 ? year : year - 1;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysSinceMarch = Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 1;
  return years * 365 + leapDays + daysSinceMarch - DAYS_BEFORE_EPOCH;
}

/** Reads `2024-03-05 14:07:09.123456`, in UTC unless an offset follows. */
export function parseStoredDateTime(text: string): Date {
  const end = text.length > 19 && text.endsWith("+00") ? text.length - 3 : text.length;
  if (end === 19 || (end === 26 && text[19] === ".")) {
    const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
    const month = twoDigits(text, 5);
    const day = twoDigits(text, 8);
    const seconds = twoDigits(text, 11) * 3600 + twoDigits(text, 14) * 60 + twoDigits(text, 17);
    const time = (daysSinceEpoch(year, month, day) * 86_400 + seconds) * 1000;
    const fraction = end === 19 ? 0 : twoDigits(text, 20) * 10_000 + twoDigits(text, 22) * 100 + twoDigits(text, 24);
    const plain = day >= 1 && day <= (DAYS_IN_MONTH[month - 1] ?? 0);
    if (plain && !Number.isNaN(time + fraction)) return withMicroseconds(time, fraction);
  }
  return parseAnyDateTime(text);
}

function checkYear(year: number): void {
  if (!(year >= 1 && year <= 9999)) throw new RangeError("it is not a date in the years 1 to 9999");
}

/** Writes an instant as Django does: in UTC, with six digits of fraction or none. */
export function formatStoredDateTime(date: Date): string {
  const year = date.getUTCFullYear();
  checkYear(year);
  const day = `${String(year).padStart(4, "0")}-${pad(date.getUTCMonth() + 1)}-${pad(date.getUTCDate())}`;
  const time = `${pad(date.getUTCHours())}:${pad(date.getUTCMinutes())}:${pad(date.getUTCSeconds())}`;
  return `${day} ${time}${fractionText(date.getUTCMilliseconds() * 1000 + Microseconds.of(date))}`;
}

function pad(value: number): string {
  return value < 10 ? `0${value}` : `${value}`;
}

export function parseStoredDate(text: string): Temporal.PlainDate {
  if (text[4] !== "-" || text.endsWith("BC")) throw new RangeError("it is not a date in the years 1 to 9999");
  return new Temporal.PlainDate(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
}

export function formatStoredDate(date: Temporal.PlainDate): string {
  const text = date.toString({ calendarName: "never" });
  checkYear(Number.parseInt(text, 10));
  return text;
}

export function parseStoredTime(text: string): Temporal.PlainTime {
  const match = TIME.exec(text);
  if (!match) throw new RangeError("it is not a time of day");
  const fraction = microsecondsOf(match[4]);
  const [hour, minute, second] = [Number(match[1]), Number(match[2]), Number(match[3] ?? 0)];
  return new Temporal.PlainTime(hour, minute, second, Math.trunc(fraction / 1000), fraction % 1000);
}

export function formatStoredTime(time: Temporal.PlainTime): string {
  const fraction = fractionText(time.millisecond * 1000 + time.microsecond);
  return `${pad(time.hour)}:${pad(time.minute)}:${pad(time.second)}${fraction}`;
}
