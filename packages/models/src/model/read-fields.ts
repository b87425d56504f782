import { databaseFor } from "../database/routing.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { Recipe } from "../query/recipe.js";
import { QuerySet } from "../queryset/queryset.js";
import { distinctValues, identity } from "./keys.js";
import type { Row, Values } from "./model-class.js";
import { hintsFor } from "./row-state.js";
import { assignStored } from "./tracking.js";

/** The rows of a model that match, on one database, in no order, and whatever its managers hide. */
export function rowsWhere(meta: ModelMeta, alias: string, lookups: Values): QuerySet {
  return new QuerySet(Recipe.of(meta)).using(alias).orderBy().filter(lookups);
}

interface ReadOptions {
  using?: string;
  /** Asked once the values are here, so that an assignment made in the meantime is not overwritten. */
  accept?: (row: Row, field: ModelField) => boolean;
}

/** Reads fields of rows of one model again. Gives the rows that were found. */
export async function readFields(
  rows: readonly Row[],
  fields: readonly ModelField[],
  { using, accept }: ReadOptions,
): Promise<Row[]> {
  const { meta } = rows[0]!.constructor;
  const { alias, dialect } = databaseFor(meta, "read", using, hintsFor(rows[0]!));
  const query = rowsWhere(meta, alias, { pk__in: distinctValues(rows, meta.pk) });
  const tuples = (await query.valuesList("pk", ...fields.map((field) => field.attname))) as unknown as unknown[][];
  const byKey = new Map(tuples.map((tuple) => [identity(meta.pk, tuple[0]), tuple]));
  return rows.filter((row) => {
    const tuple = byKey.get(identity(meta.pk, row.pk));
    if (!tuple) return false;
    fields.forEach((field, index) => {
      if (accept?.(row, field) ?? true) assignStored(row, field, tuple[index + 1], dialect);
    });
    return true;
  });
}
