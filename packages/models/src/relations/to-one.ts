import { allowRelation } from "../database/routing.js";
import { RelatedObjectDoesNotExist, ValueError } from "../errors.js";
import type { Relation } from "../meta/relation.js";
import { withArticle } from "../meta/names.js";
import { rowsToLoad, shareLoad, Unloaded } from "../model/lazy-loading.js";
import { forgetRelated, getRelated, setRelated } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { stateOf } from "../model/row-state.js";
import { after } from "../query/run.js";
import { fetchByKey, ownerKey } from "./load-related.js";
import { takeParents } from "./parent-rows.js";

function loadFor(rows: readonly Row[], relation: Relation): unknown {
  const lacking = (row: Row): boolean => getRelated(row, relation) === undefined;
  if (!relation.reverse && relation.field.options.parentLink) takeParents(rows.filter(lacking), relation);
  const owners = rows.filter(lacking);
  return after(fetchByKey(owners, relation), (byKey) => {
    // A row may have been assigned another key, or a related row, while the query ran.
    for (const owner of owners.filter(lacking)) {
      const found = byKey.get(ownerKey(owner, relation));
      if (found && (found[0] || relation.reverse)) setRelated(owner, relation, found[0] ?? null);
    }
  });
}

function required(row: Row, relation: Relation, related: Row | null): Row | null {
  if (related !== null || (!relation.reverse && relation.nullable)) return related;
  throw new RelatedObjectDoesNotExist(`This ${row.constructor.meta.name} has no ${relation.accessor}.`);
}

async function load(row: Row, relation: Relation): Promise<Row | null> {
  if (getRelated(row, relation) === undefined) {
    const rows = rowsToLoad(row, relation);
    await shareLoad(row, relation, () => loadFor(rows, relation));
  }
  if (getRelated(row, relation) === undefined) await loadFor([row], relation);
  const related = getRelated(row, relation);
  if (related !== undefined) return required(row, relation, related);
  const { field, target } = relation;
  throw new target.model.DoesNotExist(`${field.label} is ${String(row[field.attname])}, which no ${target.name} has.`);
}

/** The related row, or null, when that is known; otherwise something to await. */
export function readToOne(row: Row, relation: Relation): Row | null | Unloaded<Row | null> {
  const related = getRelated(row, relation);
  if (related !== undefined) return required(row, relation, related);
  if (relation.reverse && row[relation.sourceField.attname] == null) return required(row, relation, null);
  return new Unloaded(`${relation.source.name}.${relation.accessor}`, () => load(row, relation));
}

export function assertSameDatabase(row: Row, related: Row): void {
  const [here, there] = [stateOf(row).result?.alias, stateOf(related).result?.alias];
  if (allowRelation(row, here, related, there)) return;
  throw new ValueError(
    `This ${row.constructor.meta.name} from the database "${here}" cannot be related to ` +
      `${withArticle(related.constructor.meta.name)} from "${there}". Load both from one, or allow it in a router.`,
  );
}

/** Says what a value is without showing it, for the message that refuses it. */
export function kindOf(value: unknown): string {
  if (typeof value !== "object" || value === null)
    return value == null ? String(value) : `${withArticle(typeof value)}`;
  return "then" in value
    ? "something that must be awaited first"
    : `${withArticle(value.constructor?.name ?? "plain object")}`;
}

export function assignToOne(row: Row, relation: Relation, value: unknown): void {
  const { field, target, accessor } = relation;
  if (value !== null && !target.isRow(value)) {
    const hint = relation.reverse || typeof value === "object" ? "" : ` To set a key, assign ${field.attname}.`;
    throw new ValueError(
      `${row.constructor.meta.name}.${accessor} takes ${withArticle(target.name)}, not ${kindOf(value)}.${hint}`,
    );
  }
  if (value !== null) assertSameDatabase(row, value);
  const previous = relation.kind === "oneToOne" ? getRelated(row, relation) : undefined;
  if (relation.reverse) {
    if (value !== null) assignToOne(value, relation.opposite, row);
    else if (previous) assignToOne(previous, relation.opposite, null);
    return;
  }
  if (previous) stateOf(previous).hold(relation.opposite, null);
  row[field.attname] = field.keyOf(value);
  if (value === null) forgetRelated(row, relation);
  else setRelated(row, relation, value);
}
