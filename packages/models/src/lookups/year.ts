import { Temporal } from "@quintette/fields";
import { kindOf, type Term } from "../query/term.js";
import { type Encode, NOTHING, Unmatchable } from "../query/values.js";
import { bindCompared } from "./comparand.js";
import { compare, type Operator } from "./comparison.js";
import { all } from "./logic.js";
import type { Argument, Subject } from "./lookup.js";

function firstDay(year: number, iso: boolean): Temporal.PlainDate {
  if (!iso) return new Temporal.PlainDate(year, 1, 1);
  const inFirstWeek = new Temporal.PlainDate(year, 1, 4);
  return inFirstWeek.subtract({ days: inFirstWeek.dayOfWeek - 1 });
}

/** Each comparison with a year, as comparisons with the start of that year (0) or of the next (1). */
const BOUNDS: Record<Operator, (readonly [Operator, 0 | 1])[]> = {
  "=": [
    [">=", 0],
    ["<", 1],
  ],
  ">": [[">=", 1]],
  ">=": [[">=", 0]],
  "<": [["<", 0]],
  "<=": [["<", 1]],
};

/** Compares the date itself with the ends of the year, which an index on it can answer. */
export function compareYear(subject: Subject, operator: Operator, { slot }: Argument): Term | undefined {
  const { year, operands } = subject.term;
  if (!year || !slot) return undefined;
  const date = operands[0]!;
  const kind = kindOf(date) === "date" ? "date" : "dateTime";
  const { encode } = subject.scope.dialect.codec({ kind });
  const startOf =
    (later: number): Encode =>
    (input) => {
      const number = typeof input === "string" && /^\d{4}$/.test(input) ? Number(input) : input;
      if (typeof number !== "number" || !Number.isInteger(number) || number < 1001 || number > 9998) return NOTHING;
      const day = firstDay(number + later, year.iso);
      return encode(kind === "date" ? day : new Date(day.toZonedDateTime(year.zone).epochMilliseconds));
    };
  const bounds = BOUNDS[operator].map(([, later]) => bindCompared({ ...subject, term: date }, slot, startOf(later)));
  if (bounds.some((bound) => bound instanceof Unmatchable)) return undefined;
  return all(BOUNDS[operator].map(([comparison], index) => compare(date, comparison, bounds[index]!)));
}
