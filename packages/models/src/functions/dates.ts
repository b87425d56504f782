import type { DatePart, DateUnit } from "../dialects/query-dialect.js";
import { oneOf } from "../expressions/operands.js";
import { DATE_PARTS, DATE_UNITS, extract, localPart, TIME_PARTS, truncate } from "../lookups/dates.js";
import { upperFirst } from "../meta/names.js";
import { type DatabaseFunction, define, type Definition } from "./define.js";

const zoneOf = (settings: Readonly<Record<string, unknown>>): string | undefined =>
  settings.timeZone as string | undefined;

function extracting(part?: DatePart): Definition {
  return {
    options: ["timeZone"],
    resolve: ([term], settings, scope) => extract(part ?? (settings.part as DatePart), term!, scope, zoneOf(settings)),
  };
}

function truncating(unit?: DateUnit): Definition {
  return {
    options: ["timeZone"],
    resolve: ([term], settings, scope) =>
      truncate(unit ?? (settings.part as DateUnit), term!, scope, zoneOf(settings), settings.outputField?.column.kind),
  };
}

/** The general form, whose second argument names the part. */
function general(name: string, definition: Definition, parts: readonly string[]): DatabaseFunction {
  return define(name, {
    ...definition,
    arity: 2,
    prepare: ([value, part], options) => [
      [value],
      { ...options, part: oneOf(`The second argument of ${name}()`, part, parts) },
    ],
  });
}

const extractor = (part: DatePart): DatabaseFunction => define(`Extract${upperFirst(part)}`, extracting(part));
const truncator = (unit: DateUnit): DatabaseFunction => define(`Trunc${upperFirst(unit)}`, truncating(unit));

function splitter(part: "date" | "time"): DatabaseFunction {
  return define(`Trunc${upperFirst(part)}`, {
    options: ["timeZone"],
    resolve: ([term], settings, scope) => localPart(part, term!, scope, zoneOf(settings)),
  });
}

export const Extract = general("Extract", extracting(), [...DATE_PARTS, ...TIME_PARTS]);
export const ExtractYear = extractor("year");
export const ExtractIsoYear = extractor("isoYear");
export const ExtractQuarter = extractor("quarter");
export const ExtractMonth = extractor("month");
export const ExtractWeek = extractor("week");
export const ExtractDay = extractor("day");
export const ExtractWeekDay = extractor("weekDay");
export const ExtractIsoWeekDay = extractor("isoWeekDay");
export const ExtractHour = extractor("hour");
export const ExtractMinute = extractor("minute");
export const ExtractSecond = extractor("second");

export const Trunc = general("Trunc", truncating(), [...DATE_UNITS, ...TIME_PARTS]);
export const TruncYear = truncator("year");
export const TruncQuarter = truncator("quarter");
export const TruncMonth = truncator("month");
export const TruncWeek = truncator("week");
export const TruncDay = truncator("day");
export const TruncHour = truncator("hour");
export const TruncMinute = truncator("minute");
export const TruncSecond = truncator("second");
export const TruncDate = splitter("date");
export const TruncTime = splitter("time");

/** The database's clock, when the statement starts. */
export const Now = define("Now", { arity: 0, type: "dateTime" });
