import type { Database, MaybePromise } from "../database/database.js";
import { databaseFor } from "../database/routing.js";
import { FieldError, ModelUsageError } from "../errors.js";
import { describe, isPlainObject } from "../expressions/operands.js";
import type { ModelField } from "../meta/model-field.js";
import { valuesList } from "../queryset/columns.js";
import { assignedTerm, DELETE, UPDATE } from "./changes.js";
import { namedMember } from "./paths.js";
import { planFor, type Purpose } from "./plan.js";
import { Recipe } from "./recipe.js";
import { after, fetchRows } from "./run.js";

type Change = readonly [ModelField, unknown];

function execute(recipe: Recipe, purpose: Purpose<undefined>, database: Database): MaybePromise<number> {
  const { sql, params } = planFor(recipe, purpose, database.dialect);
  if (sql === undefined) return 0;
  recipe.meta.concrete.writes++;
  return after(database.run(sql, params), ({ rowCount }) => rowCount);
}

function updateTable(recipe: Recipe, changes: readonly Change[], database: Database): MaybePromise<number> {
  const assigning = recipe.step("update", (shape) => {
    const captured = changes.map(([field, value]) => [field, shape.value(value, shape.setting(field.name))] as const);
    return (query) => {
      query.assignments = captured.map(([field, value]) => ({
        field,
        value: assignedTerm(field, value, query.scope, "update()"),
      }));
    };
  });
  return execute(assigning, UPDATE, database);
}

/** The rows are chosen first, since changing one table could change which rows the filter matches. */
async function updateLineage(recipe: Recipe, changes: readonly Change[], database: Database): Promise<number> {
  const tables = recipe.meta.lineage.filter((table) => changes.some(([field]) => field.meta === table));
  const names = tables.map((table) => table.pk.attname);
  const keys = (await fetchRows(valuesList(recipe.with({ alias: database.alias }), names))) as unknown as unknown[][];
  let count = 0;
  for (const [index, table] of tables.entries()) {
    const rows = Recipe.of(table).filter([{ pk__in: keys.map((row) => row[index]) }]);
    count = await updateTable(
      rows,
      changes.filter(([field]) => field.meta === table),
      database,
    );
  }
  return count;
}

function readChanges({ meta }: Recipe, values: unknown): Change[] {
  if (!isPlainObject(values))
    throw new ModelUsageError(`update() takes an object of new values, not ${describe(values)}.`);
  const seen = new Set<ModelField>();
  return Object.entries(values).map(([name, value]) => {
    const field = namedMember(meta, name);
    if (field.reverse || !field.concrete)
      throw new FieldError(`update() cannot set "${name}", which has no column. Change it through its manager.`);
    if (seen.has(field)) throw new FieldError(`update() was given "${field.name}" twice, under two names.`);
    seen.add(field);
    return [field, value];
  });
}

/** Gives the number of rows that matched. */
export function updateRows(recipe: Recipe, values: Readonly<Record<string, unknown>>): MaybePromise<number> {
  const { meta, alias, hints } = recipe;
  const changes = readChanges(recipe, values);
  if (changes.length === 0) return 0;
  const database = databaseFor(meta, "write", alias, hints);
  if (changes.every(([field]) => field.meta === meta.concrete)) return updateTable(recipe, changes, database);
  return database.atomic(() => updateLineage(recipe, changes, database), { savepoint: false });
}

/** One `delete` statement on the model's own table, with no delete rules and no signals. */
export function deleteRows(recipe: Recipe): MaybePromise<number> {
  return execute(recipe, DELETE, databaseFor(recipe.meta, "write", recipe.alias, recipe.hints));
}
