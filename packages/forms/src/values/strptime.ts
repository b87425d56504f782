import { asciiDigits, Temporal } from "@quintette/fields";
import { FormUsageError } from "../errors.js";
import { FIRST_DAY, MONTHS, spelledOut, WEEKDAYS } from "./calendar.js";

type Parts = Partial<Record<string, string>>;

const short = (names: readonly string[]): string[] => names.map((name) => name.slice(0, 3));

const indexIn = (names: readonly string[], start: string): number =>
  names.findIndex((name) => name.toLowerCase().startsWith(start.toLowerCase()));

/** `#` stands for a digit of any script. */
const PATTERNS: Record<string, string> = {
  Y: "####",
  y: "##",
  m: "1[0-2]|0?[1-9]",
  B: MONTHS.join("|"),
  b: short(MONTHS).join("|"),
  d: "3[01]|[12]#|[0 ]?[1-9]",
  j: "36[0-6]|3[0-5]#|[12]##|0?[1-9]#|0{0,2}[1-9]",
  A: WEEKDAYS.join("|"),
  a: short(WEEKDAYS).join("|"),
  w: "[0-6]",
  u: "[1-7]",
  U: "5[0-3]|[0-4]?#",
  W: "5[0-3]|[0-4]?#",
  G: "####",
  V: "5[0-3]|[1-4]#|0?[1-9]",
  H: "2[0-3]|[01]?#",
  I: "1[0-2]|0?[1-9]",
  p: "am|pm",
  M: "[0-5]?#",
  S: "6[01]|[0-5]?#",
  f: "[0-9]{1,6}",
  z: "[+-]##:?[0-5]#|Z",
};

function patternOf(code: string, format: string): string {
  if (code === "%") return "%";
  const pattern = PATTERNS[code];
  if (pattern) return `(?<${code}>${pattern.replaceAll("#", "\\p{Nd}")})`;
  const message = `The format "${format}" has the unknown code %${code}. Codes: %${Object.keys(PATTERNS).join(" %")}.`;
  throw new FormUsageError("invalid_form_definition", message);
}

const compiled = new Map<string, RegExp>();

function expressionFor(format: string): RegExp {
  let expression = compiled.get(format);
  if (expression) return expression;
  const source = spelledOut(format).replace(
    /%(.?)|(\s+)|[\\^$.*+?()[\]{}|]/g,
    (sign, code?: string, spaces?: string) =>
      code !== undefined ? patternOf(code, format) : spaces ? "\\s+" : `\\${sign}`,
  );
  compiled.set(format, (expression = new RegExp(`^${source}`, "iu")));
  return expression;
}

/** The day that a week's number and a day's name or number give, if there are both. */
function dayOfWeek(parts: Parts, year: number): Temporal.PlainDate | undefined {
  const [week, name, digit] = [parts.V ?? parts.W ?? parts.U, parts.A ?? parts.a, parts.u ?? parts.w];
  if (week === undefined || (name ?? digit) === undefined) return undefined;
  const weekday = name ? indexIn(WEEKDAYS, name) + 1 : Number(digit);
  const place = (day: number): number => (parts.U ? day : day + 6) % 7;
  // ISO's first week has 4 January in it. The others' starts on the year's first Monday or Sunday, so has the 7th.
  const anchor = new Temporal.PlainDate(year, 1, parts.V ? 4 : 7);
  const weeks = Number(asciiDigits(week)) - 1;
  const date = anchor.add({ days: weeks * 7 + place(weekday) - place(anchor.dayOfWeek) });
  if ((parts.V ? date.yearOfWeek : date.year) !== year) throw new RangeError("The year has no such week.");
  return date;
}

function build(parts: Parts): Temporal.PlainDateTime {
  const number = (code: string, otherwise = 0): number => Number(asciiDigits(parts[code] ?? String(otherwise)));
  const year = parts.y ? number("y") + (number("y") < 69 ? 2000 : 1900) : number("Y", number("G", FIRST_DAY.year));
  if (year === 0) throw new RangeError("There is no year 0.");
  const monthName = parts.B ?? parts.b;
  const month = monthName ? indexIn(MONTHS, monthName) + 1 : number("m", 1);
  const hour = parts.I ? (number("I") % 12) + (parts.p?.toLowerCase() === "pm" ? 12 : 0) : number("H");
  const micro = Number((parts.f ?? "").padEnd(6, "0"));
  const time = new Temporal.PlainTime(hour, number("M"), number("S"), Math.floor(micro / 1000), micro % 1000);
  const date = parts.j
    ? new Temporal.PlainDate(year, 1, 1).add({ days: number("j") - 1 })
    : (dayOfWeek(parts, year) ?? new Temporal.PlainDate(year, month, number("d", 1)));
  return date.toPlainDateTime(time);
}

/** Reads text by the first of the `strptime` formats that fits it and gives a day that exists. */
export function strptime(
  text: string,
  formats: readonly string[],
): { wall: Temporal.PlainDateTime; offset: string } | undefined {
  for (const format of formats) {
    const match = expressionFor(format).exec(text);
    if (match?.[0] !== text) continue;
    try {
      return { wall: build(match.groups ?? {}), offset: match.groups?.z?.toUpperCase() ?? "" };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
  return undefined;
}
