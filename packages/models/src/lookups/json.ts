import { NotSupportedError } from "../database/errors.js";
import { ModelUsageError } from "../errors.js";
import type { Scope } from "../query/scope.js";
import type { Slot } from "../query/shape.js";
import { computed, standardField, type Term } from "../query/term.js";
import { bindSlot, fieldEncoder, valueTerm } from "../query/values.js";
import { comparand } from "./comparand.js";
import { compare, comparisonLookups, notAList, type Operator, orderLookups, withoutNulls } from "./comparison.js";
import { all, any, condition } from "./logic.js";
import type { Argument, Lookup, Subject } from "./lookup.js";

/** The document that a term is, or is a part of, and the keys that lead to the part. */
function origin(term: Term): [Term, readonly string[]] {
  return term.jsonPath ? [term.operands[0]!, term.jsonPath] : [term, []];
}

export function jsonKey(term: Term, key: string, { dialect, compilation }: Scope): Term {
  const [document, path] = origin(term);
  const jsonPath = [...path, key];
  const build: Term["build"] = ([json]) => dialect.query.json.get(json!, jsonPath, compilation.constant);
  return { ...computed(standardField("json"), [document], build), jsonPath };
}

function jsonText(slot: Slot, scope: Scope): Term {
  const field = standardField("json");
  return valueTerm(field, bindSlot(slot, scope, fieldEncoder(field, scope.dialect)));
}

function comparison(operator: Operator): Lookup {
  return (subject, argument) => {
    const { term, scope } = subject;
    if (!argument.slot) return compare(term, operator, comparand(subject, argument));
    const { json } = scope.dialect.query;
    // Only its type is used, and that is part of the shape.
    const sample = scope.sample(argument.slot);
    const equatable = operator === "=" ? json.equatable : undefined;
    return compare(
      computed(term.field, [term], ([value]) => equatable?.(value!, sample) ?? json.comparable(value!, sample)),
      operator,
      computed(
        term.field,
        [jsonText(argument.slot, scope)],
        ([text]) => equatable?.(text!, sample) ?? json.comparand(text!, sample, !!term.jsonPath),
      ),
    );
  };
}

const isIn: Lookup = (subject, argument) => {
  const { scope } = subject;
  const list = argument.slot && scope.sample(argument.slot);
  let { items } = argument;
  if (Array.isArray(list)) {
    // Each value is compared in the way that its own type calls for, so a long list cannot be one parameter.
    scope.compilation.cacheable = false;
    items = scope.adoptValues(list).map((slot) => ({ slot }));
  }
  if (!items) return comparisonLookups.in!(subject, argument);
  return any(withoutNulls(items, subject).map((item) => comparison("=")(subject, item)));
};

function containment(inside: boolean): Lookup {
  return (subject, argument) => {
    const { term, path, scope } = subject;
    const { query, name } = scope.dialect;
    if (!query.json.contains)
      throw new NotSupportedError(`"${path}" asks about JSON containment, which ${name} lacks.`);
    const other = argument.slot ? jsonText(argument.slot, scope) : (comparand(subject, argument) as Term);
    return condition([term, other], ([own, value]) => {
      const given = argument.slot ? query.typed(value!, { kind: "json" }) : value!;
      return inside ? query.json.contains!(given, own!) : query.json.contains!(own!, given);
    });
  };
}

const hasKey: Lookup = ({ term, path, scope }, { slot }) => {
  const key = slot && scope.sample(slot);
  if (typeof key !== "string" && typeof key !== "number") throw new ModelUsageError(`"${path}" takes keys as text.`);
  const { compilation, dialect } = scope;
  // The key becomes part of a path, which is bound but is not one of the recipe's values.
  compilation.cacheable = false;
  const [document, keys] = origin(term);
  return condition([document], ([json]) => dialect.query.json.has(json!, keys, String(key), compilation.constant));
};

function hasEach(subject: Subject, argument: Argument): Term[] {
  if (!argument.items) throw notAList(subject, argument);
  return argument.items.map((item) => hasKey(subject, item));
}

export function jsonLookups(): Record<string, Lookup> {
  return {
    ...orderLookups(comparison),
    in: isIn,
    contains: containment(false),
    containedBy: containment(true),
    hasKey,
    hasKeys: (subject, argument) => all(hasEach(subject, argument)),
    hasAnyKeys: (subject, argument) => any(hasEach(subject, argument)),
  };
}
