import type { MaybePromise } from "../database/database.js";
import type { Relation } from "../meta/relation.js";
import { loadDeferred } from "../model/deferred.js";
import { distinctValues, identity } from "../model/keys.js";
import { setRelated } from "../model/loaded-relations.js";
import { manager } from "../model/managers.js";
import type { Row } from "../model/model-class.js";
import { hintsFor } from "../model/row-state.js";
import { Recipe } from "../query/recipe.js";
import { after, fetchRelated } from "../query/run.js";

/** The path from a relation's target to the value that the source's rows hold in `sourceField`. */
export function pathBack(relation: Relation): string {
  return relation.reverse || relation.many ? relation.opposite.name : relation.field.targetField.name;
}

/** A list goes through the target's default manager. A single row is found even if that manager hides it. */
export function targetRecipe(relation: Relation): Recipe {
  return relation.many ? manager(relation.target).recipe : Recipe.of(relation.target);
}

/** The owner's key in the form that `fetchByKey` groups by. */
export function ownerKey(row: Row, relation: Relation): unknown {
  return identity(relation.sourceField, row[relation.sourceField.attname]);
}

/** Fetches what is related to any of `owners` in one query, grouped by `ownerKey`. */
export function fetchByKey(
  owners: readonly Row[],
  relation: Relation,
  recipe = targetRecipe(relation),
): MaybePromise<Map<unknown, Row[]>> {
  const { sourceField } = relation;
  return after(loadDeferred(owners, [sourceField]), () => {
    const byKey = new Map<unknown, Row[]>();
    const wanted = distinctValues(owners, sourceField);
    if (wanted.length === 0) return byKey;
    const fetching = fetchRelated(recipe.with({ hints: hintsFor(owners[0]!) }), pathBack(relation), wanted);
    return after(fetching, ({ rows, keys }) => {
      // With one key there is no doubt whose rows these are, even where the database ignores letter case.
      if (wanted.length === 1) return byKey.set(identity(sourceField, wanted[0]), rows);
      for (const key of wanted) byKey.set(identity(sourceField, key), []);
      rows.forEach((row, index) => byKey.get(identity(sourceField, keys[index]))?.push(row));
      return byKey;
    });
  });
}

/** Spares the rows of a reverse foreign key a query for the row that they were reached from. */
export function pointBack(rows: readonly Row[], relation: Relation, owner: Row): void {
  if (relation.kind === "oneToMany") for (const row of rows) setRelated(row, relation.opposite, owner);
}
