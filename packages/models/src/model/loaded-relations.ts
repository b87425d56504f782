import { isExpression } from "../expressions/expression.js";
import type { Relation } from "../meta/relation.js";
import { sameKey } from "./keys.js";
import type { Row } from "./model-class.js";
import { stateOf } from "./row-state.js";

/**
 * A foreign key's row when its key is not the very same value: the row is not saved yet, a prefetch left it out, or the
 * database matched text in another case.
 */
class Pinned {
  constructor(
    readonly row: Row | null,
    readonly key: unknown,
  ) {}
}

function hold(row: Row, relation: Relation, related: Row | null): void {
  const { field } = relation;
  const key = relation.reverse ? undefined : row[field.attname];
  const identified = relation.reverse || (key != null && key === related?.[field.targetField.attname]);
  stateOf(row).hold(relation, identified ? related : new Pinned(related, key));
}

/** Records the row at the other end of a to-one relation, and for a one-to-one the way back too. */
export function setRelated(row: Row, relation: Relation, related: Row | null): void {
  hold(row, relation, related);
  if (related !== null && relation.kind === "oneToOne") hold(related, relation.opposite, row);
}

/** The row at the other end of a to-one relation; null if there is none; `undefined` if that takes a query. */
export function getRelated(row: Row, relation: Relation): Row | null | undefined {
  const held = stateOf(row).held?.get(relation) as Row | Pinned | null | undefined;
  if (relation.reverse) return held as Row | null | undefined;
  const { field } = relation;
  const key = row[field.attname];
  // The key is a plain property, so a change to it is noticed here.
  if (held instanceof Pinned) {
    if (held.key === key) return held.row;
    return key == null ? null : matching(held.row, relation, key);
  }
  return key == null ? null : matching(held, relation, key);
}

function matching(related: Row | null | undefined, { field }: Relation, key: unknown): Row | undefined {
  if (!related) return undefined;
  const target = related[field.targetField.attname];
  return key === target || (!isComputed(key) && sameKey(field, key, target)) ? related : undefined;
}

/** A deferred key reads as a thenable, and an assigned expression has no value yet. */
function isComputed(key: unknown): boolean {
  return typeof key === "object" && ("then" in key! || isExpression(key));
}

/** The prefetched rows of a to-many relation. */
export function getPrefetched(row: Row, relation: Relation): Row[] | undefined {
  return stateOf(row).held?.get(relation) as Row[] | undefined;
}

export function forgetRelated(row: Row, relation: Relation): void {
  stateOf(row).held?.delete(relation);
}
