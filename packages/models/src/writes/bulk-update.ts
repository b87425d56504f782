import type { Database } from "../database/database.js";
import { ModelUsageError, ValueError } from "../errors.js";
import { isExpression } from "../expressions/expression.js";

import type { ModelField } from "../meta/model-field.js";
import { withArticle } from "../meta/names.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { loadDeferred } from "../model/deferred.js";
import { distinctValues, identity } from "../model/keys.js";
import type { Row } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import { readFields } from "../model/read-fields.js";
import { remember } from "../model/tracking.js";
import { namedMember } from "../query/paths.js";
import { Recipe } from "../query/recipe.js";
import type { QuerySet } from "../queryset/queryset.js";
import { encodeForWrite } from "./encode.js";
import { runHooks, takeRelatedKeys, undoably, withHooks } from "./prepare.js";
import { updatableFields } from "./save.js";
import { Statement } from "./statement.js";
import { batchSize, databaseToWrite, inBatches, listOf } from "./target.js";

/** Each row of a batch tries the branches of a `case` in turn, so large batches get slower. */
const ROWS_PER_STATEMENT = 100;

/** The `else` branch is never taken. It tells the database which type the parameters have. */
async function updateTable(database: Database, table: ModelMeta, rows: Row[], fields: ModelField[]): Promise<number> {
  const { dialect } = database;
  const { pk } = table;
  const encodeAll = (field: ModelField): unknown[] =>
    rows.map((row) => row[field.attname]).map(encodeForWrite(field, dialect));
  const keys = encodeAll(pk);
  const statement = new Statement(dialect, false).text(`update ${dialect.quote(table.dbTable)} set `);
  for (const [index, field] of fields.entries()) {
    const column = dialect.quote(field.column);
    statement.text(`${index > 0 ? ", " : ""}${column} = case ${dialect.quote(pk.column)}`);
    encodeAll(field).forEach((cell, at) => {
      statement.text(" when ").cell(pk, keys[at]).text(" then ").cell(field, cell);
      remember(rows[at]!, field, cell);
    });
    statement.text(` else ${column} end`);
  }
  statement.text(` where ${dialect.quote(pk.column)} in (`);
  keys.forEach((key, at) => statement.text(at > 0 ? ", " : "").cell(pk, key));
  const { sql, parameters } = statement.text(")").compile();
  table.writes++;
  return (await database.run(sql, parameters)).rowCount;
}

async function updateBatch(meta: ModelMeta, database: Database, rows: Row[], fields: ModelField[]): Promise<number> {
  let matched = 0;
  for (const table of new Set(fields.map((field) => field.meta))) {
    matched = await updateTable(
      database,
      table,
      rows,
      fields.filter((field) => field.meta === table),
    );
  }
  const isComputed = (row: Row, field: ModelField): boolean => isExpression(row[field.attname]);
  const computed = rows.filter((row) => fields.some((field) => isComputed(row, field)));
  if (computed.length > 0) await readFields(computed, fields, { using: database.alias, accept: isComputed });
  return matched;
}

/** The first row for each key, of those that the queryset's filter lets through. */
async function rowsToWrite(target: QuerySet, rows: Row[]): Promise<Row[]> {
  const { meta, key } = target.recipe;
  const { pk } = meta;
  const keys = distinctValues(rows, pk);
  const filtered = key !== Recipe.of(meta).key;
  const allowed = filtered ? await target.filter({ pk__in: keys }).valuesList("pk", { flat: true }) : keys;
  const left = new Set(allowed.map((each) => identity(pk, each)));
  return rows.filter((row) => left.delete(identity(pk, row[pk.attname])));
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
        names.map((name) => namedMember(meta, name).name),
      ),
    ),
  ];
  const given = listOf("bulkUpdate", items).map((row): Row => {
    if (!meta.isRow(row)) throw new ModelUsageError(`bulkUpdate() takes ${meta.name} rows.`);
    if (row[meta.pk.attname] == null)
      throw new ValueError(`bulkUpdate() was given ${withArticle(meta.name)} with no primary key.`);
    takeRelatedKeys(row, fields, "bulkUpdate");
    return row;
  });
  const database = databaseToWrite(target);
  const largest = Math.floor(database.dialect.capabilities.maxParameters / (4 * fields.length));
  const size = batchSize(options.batchSize, Math.min(ROWS_PER_STATEMENT, largest));
  const rows = await rowsToWrite(target.using(database.alias), given);
  if (rows.length === 0) return 0;
  await loadDeferred(rows, [...fields, ...meta.lineage.map((table) => table.pk)]);

  // Uploads are stored, but as with `update()` no time is stamped.
  const uploads = withHooks(fields).filter(({ field }) => field.attach !== undefined);
  return undoably(database, async (undos) => {
    if (uploads.length > 0) for (const row of rows) await runHooks(row, uploads, false, undos);
    undos.push(() => rows.forEach((row) => fields.forEach((field) => remember(row, field, undefined))));
    return database.atomic(async () => {
      let matched = 0;
      for (const batch of inBatches(rows, size)) matched += await updateBatch(meta, database, batch, fields);
      return matched;
    });
  });
}
