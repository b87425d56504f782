import type { MaybePromise } from "../database/database.js";
import { ModelUsageError, ValueError } from "../errors.js";
import { describe, readOptions } from "../expressions/operands.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Row } from "../model/model-class.js";
import { namedMember } from "../query/paths.js";
import { ONE_ROW } from "../query/purposes.js";
import type { Recipe } from "../query/recipe.js";
import { after, fetchRows } from "../query/run.js";
import { isOrdered, orderBy, reverse, slice } from "./rows.js";

export function onlyRow(recipe: Recipe): MaybePromise<Row> {
  return after(fetchRows(recipe, ONE_ROW), (rows) => {
    if (rows.length === 1) return rows[0]!;
    const { model, name } = recipe.meta;
    if (rows.length === 0) throw new model.DoesNotExist(`No ${name} matches the query.`);
    throw new model.MultipleObjectsReturned(`More than one ${name} matches the query. Narrow it, or use first().`);
  });
}

export function endRow(recipe: Recipe, end: "first" | "last"): MaybePromise<Row | null> {
  let ordered = isOrdered(recipe) ? recipe : orderBy(recipe, ["pk"]);
  if (ordered !== recipe) {
    ordered = ordered.step("byKey", () => (query) => {
      if (!query.groupBy || query.groupBy.includes(query.tables.root.column(query.meta.pk))) return;
      throw new ModelUsageError("Groups have no order of their own. Call orderBy() before first() or last().");
    });
  }
  return after(fetchRows(slice(end === "last" ? reverse(ordered) : ordered, 0, 1)), (rows) => rows[0] ?? null);
}

export function extremeRow(
  recipe: Recipe,
  method: "earliest" | "latest",
  paths: readonly unknown[],
): MaybePromise<Row> {
  const { meta } = recipe;
  const order = paths.length > 0 ? paths : [meta.options.getLatestBy ?? []].flat();
  if (order.length === 0)
    throw new ValueError(`${method}() needs field names, or the option getLatestBy on ${meta.name}.`);
  const ordered = orderBy(recipe, order);
  return onlyRow(slice(method === "latest" ? reverse(ordered) : ordered, 0, 1));
}

function isUnique(meta: ModelMeta, field: ModelField): boolean {
  const alone = (names: readonly unknown[]): boolean => names.length === 1 && names[0] === field.name;
  return (
    field.unique ||
    meta.uniqueTogether.some(alone) ||
    meta.constraints.some((constraint) => "unique" in constraint && !constraint.condition && alone(constraint.unique))
  );
}

export async function inBulk(
  recipe: Recipe,
  keys: Iterable<unknown> | null | undefined,
  options: unknown,
): Promise<Map<unknown, Row>> {
  recipe.refuseSliced("inBulk");
  if (recipe.projected) throw new ModelUsageError("inBulk() cannot follow values() or valuesList().");
  const { fieldName = "pk" } = readOptions("inBulk", options, ["fieldName"]);
  const field = recipe.meta.field(namedMember(recipe.meta, fieldName as string).name);
  if (!isUnique(recipe.meta, field) && recipe.state.distinct !== "fields") {
    throw new ValueError(`inBulk() needs a unique field, and ${describe(fieldName)} is not one.`);
  }
  const rows = await fetchRows(keys == null ? recipe : recipe.filter([{ [`${field.name}__in`]: keys }]));
  const byKey = new Map<unknown, Row>();
  for (const row of rows) {
    const key = row[field.attname];
    // A deferred field reads as something to await.
    byKey.set(typeof key === "object" ? await Promise.resolve(key) : key, row);
  }
  return byKey;
}
