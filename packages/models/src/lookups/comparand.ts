import type { Column } from "@quintette/fields";
import { ModelUsageError, ValueError } from "../errors.js";
import { compileSubquery } from "../query/derived.js";
import { keyOf } from "../query/paths.js";
import { Query } from "../query/query.js";
import type { Nested, Slot } from "../query/shape.js";
import { familyOf, standardField, type Term } from "../query/term.js";
import {
  acceptingRows,
  bindSlot,
  type Encode,
  lookupEncoder,
  looseColumn,
  type Rounding,
  Unmatchable,
  valueTerm,
} from "../query/values.js";
import type { Argument, Subject } from "./lookup.js";

export function encoderFor({ term, relation, path, scope }: Subject, round?: Rounding): Encode {
  const encode = lookupEncoder(term, scope.dialect, path, round);
  return relation ? acceptingRows(encode, relation.target, keyOf(relation), path) : encode;
}

/** The type of the parameters that a term is compared with. */
export function comparedColumn(term: Term): Column {
  return familyOf(term) === "integer" ? { kind: "bigInteger" } : looseColumn(term.field ?? standardField("text"));
}

/** The parameter for a slot, unless its value is one that no row can hold. */
export function bindCompared(
  { term, scope }: Subject,
  slot: Slot,
  encode: Encode,
  column = comparedColumn(term),
): Term | Unmatchable {
  const encoded = encode(scope.sample(slot));
  if (encoded instanceof Unmatchable) {
    scope.compilation.cacheable = false;
    return encoded;
  }
  const { query } = scope.dialect;
  const parameter = bindSlot(slot, scope, encode);
  return valueTerm(
    term.field,
    term.kind === "column" ? query.beside(parameter, column) : query.typed(parameter, column),
  );
}

/** A queryset as the right side of a lookup. Without `values()`, it gives the keys that the subject holds. */
export function subqueryFor({ relation, path, scope }: Subject, nested: Nested, use: "list" | "value"): Term {
  const { meta, projected, state } = nested.recipe;
  const target = relation?.target;
  if (target && !projected && !meta.lineage.includes(target.concrete) && !target.lineage.includes(meta.concrete)) {
    throw new ValueError(`"${path}" takes a queryset of ${target.name}, not of ${meta.name}.`);
  }
  if (use === "value" && (state.slice?.stop ?? Infinity) - (state.slice?.start ?? 0) > 1) {
    throw new ValueError(`"${path}" compares with one value, so its queryset needs slice(0, 1). For many, use "in".`);
  }
  const key = relation && meta.concreteFields.includes(keyOf(relation)) ? keyOf(relation) : meta.pk;
  return compileSubquery(Query.nested(nested, scope, scope), { key, use, subject: `"${path}"` });
}

/** One value to compare the subject with. */
export function comparand(subject: Subject, { slot, term, nested }: Argument, round?: Rounding): Term | Unmatchable {
  if (slot) return bindCompared(subject, slot, encoderFor(subject, round));
  if (nested) return subqueryFor(subject, nested, "value");
  if (term) return term;
  throw new ModelUsageError(`"${subject.path}" takes one value, not a list.`);
}
