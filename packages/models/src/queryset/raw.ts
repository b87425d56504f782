import { sql } from "kysely";
import { ValueError, ModelUsageError } from "../errors.js";
import { hydrator } from "../model/hydrator.js";
import type { Row } from "../model/model-class.js";
import { ResultSet } from "../model/row-state.js";
import { Compilation } from "../query/compilation.js";
import type { Recipe } from "../query/recipe.js";
import { readDatabase } from "../query/run.js";
import { prefetch } from "../relations/prefetch.js";

/** Runs a user's own statement, and makes instances of its rows by the names of its columns. */
export async function rawRows(
  recipe: Recipe,
  strings: TemplateStringsArray,
  values: readonly unknown[],
): Promise<Row[]> {
  if (!Array.isArray((strings as Partial<TemplateStringsArray> | undefined)?.raw)) {
    throw new ModelUsageError(
      "raw is a template tag, so that values stay out of the SQL: write raw`select … ${value}`.",
    );
  }
  const { meta, state } = recipe;
  const database = readDatabase(recipe);
  const compilation = new Compilation(database.dialect, []);
  const statement = compilation.finish(compilation.adopt(sql(strings, ...values)));
  const { columns, rows } = await database.query(
    statement.sql,
    statement.binders.map((bind) => bind([])),
  );

  const fields = meta.concreteFields.filter((field) => columns.includes(field.column));
  if (!fields.includes(meta.pk)) {
    throw new ValueError(`A raw query for ${meta.name} must select its primary key, "${meta.pk.column}".`);
  }
  const positions = fields.map((field) => columns.indexOf(field.column));
  const isExtra = (name: string): boolean =>
    !fields.some(({ column }) => column === name) && !(name in meta.model.prototype);
  const extras = [...columns.entries()].filter(([, name]) => isExtra(name));
  const hydrate = hydrator(meta, fields, database.dialect);
  const result = new ResultSet(database);
  const instances = rows.map((cells) => {
    const row = hydrate(
      positions.map((position) => cells[position]),
      result,
    );
    for (const [position, name] of extras) row[name] = cells[position];
    return row;
  });
  await prefetch(instances, state.prefetch);
  return instances;
}
