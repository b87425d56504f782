import type { Database } from "../database/database.js";
import { UsageError, ValueError } from "../errors.js";
import { isExpression } from "../expressions/expression.js";
import { Case, F, Value, When } from "../expressions/index.js";
import type { ModelField } from "../meta/model-field.js";
import { withArticle } from "../meta/names.js";
import { loadDeferred } from "../model/deferred.js";
import type { Row } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import { readFields } from "../model/read-fields.js";
import { remember } from "../model/tracking.js";
import type { QuerySet } from "../queryset/queryset.js";
import { encodeForWrite } from "./encode.js";
import { runHooks, takeRelatedKeys, undoably, withHooks } from "./prepare.js";
import { updatableFields } from "./save.js";
import { databaseToWrite, inBatches, listOf } from "./target.js";

/** Each row of a batch tries the branches of a `case` in turn, so large batches get slower. */
const ROWS_PER_STATEMENT = 100;

async function updateBatch(target: QuerySet, database: Database, rows: Row[], fields: ModelField[]): Promise<number> {
  const { pk } = target.recipe.meta;
  const choose = (field: ModelField): unknown => {
    const outputField = field.field;
    const branches = rows.map((row) => {
      const value = row[field.attname];
      const then = isExpression(value) ? value : value == null ? Value(null) : Value(value, { outputField });
      return When({ pk: row[pk.attname] }, { then });
    });
    return Case(...branches, { default: F(field.attname), outputField });
  };
  const encoders = fields.map((field) => encodeForWrite(field, database.dialect));
  const encoded = rows.map((row) => fields.map((field, index) => encoders[index]!(row[field.attname])));
  const matched = await target
    .filter({ pk__in: rows.map((row) => row[pk.attname]) })
    .update(Object.fromEntries(fields.map((field) => [field.attname, choose(field)])));
  // When the queryset's filter left some rows out, there is no telling which of them were written.
  const known = matched === rows.length;
  rows.forEach((row, at) =>
    fields.forEach((field, index) => remember(row, field, known ? encoded[at]![index] : undefined)),
  );
  if (encoded.flat().some(isExpression)) {
    await readFields(rows, fields, { using: database.alias, accept: (row, field) => isExpression(row[field.attname]) });
  }
  return matched;
}

/** Writes the named fields of stored rows, all or nothing, and gives how many rows matched. It sends no signals. */
export async function bulkUpdate(
  target: QuerySet,
  items: unknown,
  names: readonly string[],
  options: { batchSize?: number } = {},
): Promise<number> {
  readOptions("bulkUpdate", options, ["batchSize"]);
  const { meta } = target.recipe;
  if (!names?.length) throw new ValueError("bulkUpdate() needs the names of the fields to write.");
  const fields = [
    ...new Set(
      updatableFields(
        meta,
        names.map((name) => meta.getField(name).name),
      ),
    ),
  ];
  const rows = listOf("bulkUpdate", items).map((row): Row => {
    if (!meta.isRow(row)) throw new UsageError(`bulkUpdate() takes ${meta.name} rows.`);
    if (row[meta.pk.attname] == null)
      throw new ValueError(`bulkUpdate() was given ${withArticle(meta.name)} with no primary key.`);
    takeRelatedKeys(row, fields, "bulkUpdate");
    return row;
  });
  const database = databaseToWrite(target);
  const largest = Math.floor(database.dialect.capabilities.maxParameters / (4 * fields.length));
  const batches = inBatches(rows, options.batchSize, Math.min(ROWS_PER_STATEMENT, largest));
  if (rows.length === 0) return 0;
  await loadDeferred(rows, fields);

  // Uploads are stored, but as with `update()` no time is stamped.
  const uploads = withHooks(fields).filter(({ field }) => field.attach);
  return undoably(database, async (undos) => {
    if (uploads.length > 0) for (const row of rows) await runHooks(row, uploads, false, undos);
    undos.push(() => rows.forEach((row) => fields.forEach((field) => remember(row, field, undefined))));
    return database.atomic(async () => {
      let matched = 0;
      for (const batch of batches) matched += await updateBatch(target.using(database.alias), database, batch, fields);
      return matched;
    });
  });
}
