import type { CustomLookup } from "@quintette/fields";
import { sql } from "kysely";
import { encodeParameter } from "../database/parameters.js";
import { FieldError, ModelUsageError, ValueError } from "../errors.js";
import { Expression } from "../expressions/expression.js";
import { describe } from "../expressions/operands.js";
import { VALUE } from "../expressions/references.js";
import { didYouMean } from "../meta/names.js";
import type { Relation } from "../meta/relation.js";
import type { Scope } from "../query/scope.js";
import { type Captured, Nested, Slot } from "../query/shape.js";
import { fieldOf, kindOf, type Term } from "../query/term.js";
import { bindSlot, valueTerm } from "../query/values.js";
import { comparisonLookups } from "./comparison.js";
import { jsonLookups } from "./json.js";
import { condition, isNull } from "./logic.js";
import { textLookups } from "./text.js";
import { applyTransforms, findTransform, transformNames } from "./transforms.js";

/** The right side of a lookup. Exactly one member is set. */
export interface Argument {
  readonly slot?: Slot;
  readonly term?: Term;
  readonly nested?: Nested;
  readonly items?: readonly Argument[];
}

/** The left side of a lookup, and where it stands. */
export interface Subject {
  readonly term: Term;
  /** Set when the term is the key of a relation, so that a row can stand for a value. */
  readonly relation: Relation | undefined;
  /** The whole key of the lookup, for messages. */
  readonly path: string;
  readonly scope: Scope;
}

export type Lookup = (subject: Subject, argument: Argument) => Term;

export function resolveArgument(captured: Captured, scope: Scope): Argument {
  if (captured instanceof Slot) return { slot: captured };
  if (captured instanceof Nested) return { nested: captured };
  if (!(captured instanceof Expression)) return { items: captured.map((item) => resolveArgument(item, scope)) };
  // A bare `Value` takes the type of what it is compared with, as a plain value does.
  const slot = captured.operation === VALUE && !captured.settings?.outputField && (captured.payload as Slot);
  return slot && typeof scope.sample(slot) === "string" ? { slot } : { term: scope.resolve(captured) };
}

const RELATION_LOOKUPS = ["exact", "in", "isnull", "gt", "gte", "lt", "lte"];

function customLookup({ prepare, toSql }: CustomLookup): Lookup {
  return ({ term, path, scope }, argument) => {
    const { dialect, compilation } = scope;
    const encode = (value: unknown): unknown => encodeParameter(dialect, prepare(value as never));
    const operand = argument.term ?? (argument.slot && valueTerm(undefined, bindSlot(argument.slot, scope, encode)));
    if (!operand) throw new ModelUsageError(`"${path}" takes a value or an expression.`);
    return condition([term, operand], ([column, value]) =>
      compilation.adopt(toSql({ sql, column, value, dialect: dialect.name })),
    );
  };
}

const isnull: Lookup = ({ term, path, scope }, { slot }) => {
  const wanted = slot && scope.sample(slot);
  if (typeof wanted !== "boolean") throw new ValueError(`"${path}" takes true or false, not ${describe(wanted)}.`);
  const { jsonPath, operands } = term;
  if (!jsonPath) return isNull(term, wanted);
  return condition(operands, ([document]) => {
    const found = scope.dialect.query.json.has(document!, jsonPath, undefined, scope.compilation.constant);
    return wanted ? sql`not (${found})` : found;
  });
};

function lookupsOf(term: Term): Map<string, Lookup> {
  const custom = Object.entries(fieldOf(term)?.lookups ?? {});
  return new Map([
    ...Object.entries({ ...comparisonLookups, ...textLookups, isnull, ...(kindOf(term) === "json" && jsonLookups()) }),
    ...custom.map(([name, lookup]) => [name, customLookup(lookup)] as const),
  ]);
}

function unknownLookup(name: string, path: string, choices: readonly string[]): FieldError {
  return new FieldError(
    `"${name}" in "${path}" is not a lookup of that field.${didYouMean(name, choices)} Lookups: ${choices.join(", ")}.`,
  );
}

interface Ending {
  /** The names after the field: any transforms, then at most one lookup. */
  readonly rest: readonly string[];
  readonly relation?: Relation | undefined;
  readonly name?: string;
}

function checkRelationLookup({ rest, relation, name }: Ending): void {
  if (!relation || rest.length === 0) return;
  const lookups = name === relation.name ? RELATION_LOOKUPS : [...RELATION_LOOKUPS, "range"];
  if (rest.length === 1 && lookups.includes(rest[0]!)) return;
  const { message } = relation.target.unknownField(rest[0]!);
  throw new FieldError(`${message} Lookups on the relation itself: ${lookups.join(", ")}.`);
}

/**
 * `asksForNull` is the argument of an `isnull` lookup, `"json"` for a comparison with JSON's null, and otherwise
 * absent. It decides how the condition is joined and negated.
 */
export function applyLookup(
  start: Term,
  ending: Ending,
  argument: Argument,
  path: string,
  scope: Scope,
): { term: Term; asksForNull?: boolean | "json" } {
  checkRelationLookup(ending);
  let term = applyTransforms(start, ending.rest.slice(0, -1), path, scope);
  let name = ending.rest.at(-1) ?? "exact";
  const lookups = lookupsOf(term);
  if (!lookups.has(name)) {
    const transformed = findTransform(term, name, scope);
    if (!transformed) throw unknownLookup(name, path, [...lookups.keys(), ...transformNames(term)]);
    [term, name] = [transformed, "exact"];
  }
  const subject = { term, relation: ending.relation, path, scope };
  const lookup = lookupsOf(term).get(name)!;
  const sample = argument.slot && scope.sample(argument.slot);
  if (sample === null) {
    if (name === "exact" && kindOf(term) === "json") return { term: lookup(subject, argument), asksForNull: "json" };
    if (name === "exact" || name === "iexact") return { term: isNull(term, true), asksForNull: true };
    throw new ValueError(`"${path}" cannot be given null. To look for NULL, use isnull: true.`);
  }
  return { term: lookup(subject, argument), ...(name === "isnull" && { asksForNull: sample === true }) };
}
