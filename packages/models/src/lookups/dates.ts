import { currentTimeZone, Temporal } from "@quintette/fields";
import type { DatePart, DateUnit, Kind, Sql, TemporalKind } from "../dialects/query-dialect.js";
import { ValueError } from "../errors.js";
import { describe } from "../expressions/operands.js";
import type { Scope } from "../query/scope.js";
import { computed, fieldOf, standardField, type Term } from "../query/term.js";

export const DATE_PARTS = ["year", "isoYear", "quarter", "month", "week", "day", "weekDay", "isoWeekDay"] as const;
export const TIME_PARTS = ["hour", "minute", "second"] as const;
export const DATE_UNITS = ["year", "quarter", "month", "week", "day"] as const;

/** A zone is written into the SQL, so only a name that Temporal knows, as Temporal spells it, will do. */
function checkedZone(zone: string = currentTimeZone()): string {
  try {
    return new Temporal.ZonedDateTime(0n, zone).timeZoneId;
  } catch (cause) {
    throw new ValueError(`${describe(zone)} is not a time zone. Use a name such as "Europe/Oslo".`, { cause });
  }
}

/** The kind of a term that has the named part. */
function kindWith(part: string, term: Term, durations = false): Kind {
  const kind = fieldOf(term)?.column.kind;
  const ofTime = part === "time" || TIME_PARTS.some((name) => name === part);
  if (kind === "dateTime" || kind === (ofTime ? "time" : "date")) return kind;
  if (durations && kind === "duration" && (ofTime || part === "day")) return kind;
  throw new ValueError(`A value of the type ${kind ?? "null"} has no ${part} on this database.`);
}

function localOf(value: Sql, kind: Kind, zone: string, { dialect }: Scope): Sql {
  return kind === "dateTime" ? dialect.query.temporal.toLocal(value, zone) : value;
}

export function extract(part: DatePart, term: Term, scope: Scope, timeZone?: string): Term {
  const { temporal } = scope.dialect.query;
  const kind = kindWith(part, term, temporal.nativeDurations);
  const zone = checkedZone(timeZone);
  const build: Term["build"] = ([value]) => temporal.extract(part, localOf(value!, kind, zone, scope), kind);
  const extracted = computed(standardField("integer"), [term], build);
  return part === "year" || part === "isoYear" ? { ...extracted, year: { iso: part === "isoYear", zone } } : extracted;
}

/** The date or the time of day of an instant. */
export function localPart(part: "date" | "time", term: Term, scope: Scope, timeZone?: string): Term {
  if (kindWith(part, term) === part) return term;
  const zone = checkedZone(timeZone);
  const { temporal } = scope.dialect.query;
  return computed(standardField(part), [term], ([value]) => temporal.part(part, temporal.toLocal(value!, zone)));
}

export function truncate(unit: DateUnit, term: Term, scope: Scope, timeZone?: string, output?: Kind): Term {
  const kind = kindWith(unit, term) as TemporalKind;
  const wanted = output ?? kind;
  if (wanted !== kind && (kind !== "dateTime" || (wanted !== "date" && wanted !== "time"))) {
    throw new ValueError(`A ${kind} cannot be truncated to a ${wanted}. Leave out outputField.`);
  }
  const zone = checkedZone(timeZone);
  const { temporal } = scope.dialect.query;
  return computed(standardField(wanted), [term], ([value]) => {
    const truncated = temporal.truncate(unit, localOf(value!, kind, zone, scope), kind);
    if (kind !== "dateTime") return truncated;
    return wanted === "dateTime" ? temporal.fromLocal(truncated, zone) : temporal.part(wanted, truncated);
  });
}
