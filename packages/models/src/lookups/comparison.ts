import { sql } from "kysely";
import { ModelUsageError, ValueError } from "../errors.js";
import { describe } from "../expressions/operands.js";
import type { Slot } from "../query/shape.js";
import type { Term } from "../query/term.js";
import { bindSlot, type Encode, Unmatchable } from "../query/values.js";
import { comparand, comparedColumn, encoderFor, subqueryFor } from "./comparand.js";
import { all, condition, constant } from "./logic.js";
import type { Argument, Lookup, Subject } from "./lookup.js";
import { compareYear } from "./year.js";

export type Operator = "=" | ">" | ">=" | "<" | "<=";

export function compare(left: Term, operator: Operator, right: Term | Unmatchable): Term {
  if (!(right instanceof Unmatchable)) return condition([left, right], ([a, b]) => sql`${a} ${sql.raw(operator)} ${b}`);
  return constant(operator.startsWith("<") ? right.side > 0 : operator.startsWith(">") && right.side < 0);
}

/** The integer to compare with, so that an integer column gives the answer that the fraction itself would. */
const ROUNDING = { "=": Math.trunc, ">": Math.floor, ">=": Math.ceil, "<": Math.ceil, "<=": Math.floor };

function comparison(operator: Operator): Lookup {
  return (subject, argument) =>
    compareYear(subject, operator, argument) ??
    compare(subject.term, operator, comparand(subject, argument, ROUNDING[operator]));
}

export function withoutNulls(items: readonly Argument[], { scope }: Subject): Argument[] {
  return items.filter(({ slot }) => !slot || scope.sample(slot) !== null);
}

export function notAList({ path, scope }: Subject, { slot }: Argument): ModelUsageError {
  return new ModelUsageError(`"${path}" takes a list, not ${slot ? describe(scope.sample(slot)) : "an expression"}.`);
}

function listEncoder(encode: Encode): (list: unknown) => unknown[] {
  return (list) => {
    const encoded = (list as unknown[]).map((value) => (value === null ? null : encode(value)));
    return encoded.filter((value) => value !== null && !(value instanceof Unmatchable));
  };
}

function inLongList(subject: Subject, slot: Slot): Term {
  const { term, scope } = subject;
  const { dialect, compilation } = scope;
  const column = comparedColumn(term);
  const encodeAll = listEncoder(encoderFor(subject));
  const list = compilation.bareColumn ? undefined : dialect.query.list(column.kind);
  if (list) {
    const packed = bindSlot(slot, scope, (values) => list.pack(encodeAll(values)));
    return condition([term], ([value]) => list.contains(value!, packed, column));
  }
  compilation.cacheable = false;
  const literals = encodeAll(scope.sample(slot)).map((value) => dialect.literal(value));
  if (literals.length === 0) return constant(false);
  return condition([term], ([value]) => sql`${value} in (${sql.raw(literals.join(", "))})`);
}

const isIn: Lookup = (subject, argument) => {
  const { term, scope } = subject;
  const { slot, nested, items } = argument;
  if (slot && Array.isArray(scope.sample(slot))) return inLongList(subject, slot);
  const set = nested ? subqueryFor(subject, nested, "list") : argument.term;
  if (set) return set.constant === false ? constant(false) : condition([term, set], ([a, b]) => sql`${a} in ${b}`);
  if (!items) throw notAList(subject, argument);
  const values = withoutNulls(items, subject)
    .map((item) => comparand(subject, item))
    .filter((value): value is Term => !(value instanceof Unmatchable));
  if (values.length === 0) return constant(false);
  return condition([term, ...values], ([value, ...list]) => sql`${value} in (${sql.join(list)})`);
};

function between(gte: Lookup, lte: Lookup): Lookup {
  return (subject, argument) => {
    const { items } = argument;
    if (!items) throw notAList(subject, argument);
    if (items.length !== 2) throw new ValueError(`"${subject.path}" takes two values, and was given ${items.length}.`);
    if (withoutNulls(items, subject).length < 2) return constant(false);
    return all([gte(subject, items[0]!), lte(subject, items[1]!)]);
  };
}

/** The lookups that follow from one way of comparing. */
export function orderLookups(by: (operator: Operator) => Lookup): Record<string, Lookup> {
  const [gte, lte] = [by(">="), by("<=")];
  return { exact: by("="), gt: by(">"), gte, lt: by("<"), lte, range: between(gte, lte) };
}

export const comparisonLookups: Record<string, Lookup> = { ...orderLookups(comparison), in: isIn };
