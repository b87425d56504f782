import type { Database } from "../database/database.js";
import { ModelUsageError, ValueError } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { withArticle } from "../meta/names.js";
import { deferredFields } from "../model/deferred.js";
import { distinctValues, identity } from "../model/keys.js";
import type { Row, Values } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import { readFields, rowsWhere } from "../model/read-fields.js";
import { type Layout, ResultSet, isAnyRow, stateOf } from "../model/row-state.js";
import type { QuerySet } from "../queryset/queryset.js";
import type { OnConflict } from "./insert-sql.js";
import { type Inserter, inserterFor, isKeyed } from "./insert.js";
import {
  fillKey,
  holdsExpression,
  runHooks,
  takeRelatedKeys,
  type Undo,
  undoably,
  undoInsert,
  withHooks,
} from "./prepare.js";
import { updatableFields } from "./save.js";
import { batchSize, databaseToWrite, inBatches, listOf } from "./target.js";

export interface BulkCreateOptions {
  /** The most rows in one statement. All the batches are one transaction. */
  batchSize?: number;
  /** Skips rows that break a unique constraint. No row is then given its automatic key. */
  ignoreConflicts?: boolean;
  /** Sets `updateFields` on the stored row when one with the same `uniqueFields` exists. */
  updateConflicts?: boolean;
  updateFields?: readonly string[];
  uniqueFields?: readonly string[];
}

const BULK_CREATE_OPTIONS = ["batchSize", "ignoreConflicts", "updateConflicts", "updateFields", "uniqueFields"];

function conflictRule(meta: ModelMeta, database: Database, options: BulkCreateOptions): OnConflict | undefined {
  const { ignoreConflicts, updateConflicts, updateFields = [], uniqueFields = [] } = options;
  if (ignoreConflicts && updateConflicts) throw new ValueError("Choose ignoreConflicts or updateConflicts, not both.");
  if (!updateConflicts) return ignoreConflicts ? { unique: [], update: [] } : undefined;
  if (updateFields.length === 0) throw new ValueError("updateConflicts needs updateFields: the fields to overwrite.");
  if (uniqueFields.length === 0 && database.dialect.capabilities.conflictTarget) {
    throw new ValueError("updateConflicts needs uniqueFields: the fields that tell which stored row is the same.");
  }
  const unique = uniqueFields.map((name) => meta.field(name));
  const listed = unique.find((field) => !field.concrete);
  if (listed) throw new ValueError(`${listed.label} has no column, so it cannot be among uniqueFields.`);
  return { unique, update: updatableFields(meta, updateFields) };
}

function toRow(meta: ModelMeta, row: unknown): Row {
  if (!isAnyRow(row)) return new meta.model(row as Values);
  const { meta: own } = row.constructor;
  if (own.concrete !== meta.concrete)
    throw new ModelUsageError(`bulkCreate() on ${meta.name} was given ${withArticle(own.name)}.`);
  if (deferredFields(row).length > 0)
    throw new ValueError(`bulkCreate() was given ${withArticle(own.name)} with deferred fields.`);
  return row;
}

/** Where an upsert cannot return keys, they are looked up by the unique fields. */
async function findKeys(
  table: ModelMeta,
  alias: string,
  rows: Row[],
  unique: readonly ModelField[],
): Promise<unknown[]> {
  const lookups = Object.fromEntries(unique.map((field) => [`${field.attname}__in`, distinctValues(rows, field)]));
  const query = rowsWhere(table, alias, lookups).valuesList(...unique.map((field) => field.attname), "pk");
  const signature = (values: unknown[]): string =>
    JSON.stringify(unique.map((field, at) => String(identity(field, values[at]))));
  const keys = new Map(((await query) as unknown as unknown[][]).map((tuple) => [signature(tuple), tuple.at(-1)]));
  return rows.map((row) => keys.get(signature(unique.map((field) => row[field.attname]))) ?? null);
}

async function insertBatch(
  inserter: Inserter,
  database: Database,
  rows: Row[],
  result: ResultSet,
  layout: Layout,
): Promise<void> {
  const { table, conflict, keyed } = inserter;
  const encoded = rows.map(inserter.encode);
  const computed = encoded.some(holdsExpression);
  let keys = await inserter.insert(database, encoded, computed);
  if (!keys && !keyed && conflict?.unique.length) keys = await findKeys(table, database.alias, rows, conflict.unique);
  const { attname } = table.pk;
  const { encode } = table.pk.codec(database.dialect);
  rows.forEach((row, index) => {
    // Each row keeps its cells, and `push` would give them room for sixteen more.
    const cells = keys ? encoded[index]!.concat([encode((row[attname] = keys[index]))]) : encoded[index];
    const state = stateOf(row);
    state.result = result;
    state.saved = undefined;
    // After a conflict the stored row may differ from this one, so nothing is taken as known.
    state.layout = conflict ? undefined : layout;
    state.cells = conflict ? undefined : cells;
    result.rows.push(row);
  });
  if (computed && !conflict) await readFields(rows, table.localFields, { using: database.alias });
}

async function insertAll(
  table: ModelMeta,
  database: Database,
  rows: Row[],
  { conflict, size }: { conflict?: OnConflict; size: number },
  undos: Undo[],
): Promise<void> {
  const result = new ResultSet(database);
  for (const keyed of [true, false]) {
    const group = rows.filter((row) => isKeyed(row, table) === keyed);
    const inserter = inserterFor(table, database.dialect, keyed, conflict);
    const { positions } = inserter.layout;
    const layout = keyed
      ? inserter.layout
      : { ...inserter.layout, positions: new Map(positions).set(table.pk, positions.size) };
    undos.push(undoInsert(group, keyed ? [] : [table.pk]));
    for (const batch of inBatches(group, Math.min(size, inserter.batchSize))) {
      await insertBatch(inserter, database, batch, result, layout);
    }
  }
}

/** Inserts rows, or objects of their values, all or nothing. It calls no `save()` and sends no signals. */
export async function bulkCreate(target: QuerySet, items: unknown, options: BulkCreateOptions = {}): Promise<Row[]> {
  readOptions("bulkCreate", options, BULK_CREATE_OPTIONS);
  const { meta } = target.recipe;
  if (meta.parents.size > 0) {
    throw new ValueError(
      `bulkCreate() cannot store ${meta.name}, which spans several tables. Save each row inside atomic().`,
    );
  }
  const size = batchSize(options.batchSize, Infinity);
  const rows = listOf("bulkCreate", items).map((item) => toRow(meta, item));
  if (rows.length === 0) return rows;
  const database = databaseToWrite(target);
  const conflict = conflictRule(meta, database, options);
  const hooked = withHooks(meta.concreteFields);
  await undoably(database, async (undos) => {
    for (const row of rows) {
      takeRelatedKeys(row, meta.concreteFields, "bulkCreate");
      fillKey(row, meta.pk);
      const waiting = hooked.length > 0 && runHooks(row, hooked, true, undos);
      if (waiting) await waiting;
    }
    await database.atomic(() => insertAll(meta.concrete, database, rows, { conflict, size }, undos));
  });
  return rows;
}
