import { databaseFor } from "../database/routing.js";
import { ValueError } from "../errors.js";

import type { ModelMeta } from "../meta/model-meta.js";
import type { Row } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import { rowsWhere } from "../model/read-fields.js";
import { hintsFor } from "../model/row-state.js";
import { deleteRows } from "../query/run.js";
import type { QuerySet } from "../queryset/queryset.js";
import { signals } from "../signals.js";
import { databaseToWrite } from "../writes/target.js";
import { canDeleteUnread, Collector, type Doomed, type Repointing } from "./collector.js";
import { ProtectedError, RestrictedError } from "./errors.js";
import { inDeleteOrder, inLayers, keysToCut } from "./order.js";

export interface DeleteOptions {
  using?: string;
  /** Deletes only the child's part of a row that spans several tables. */
  keepParents?: boolean;
}

/** How many rows were deleted, in all and by model label. */
export type DeleteResult = [total: number, byModel: Record<string, number>];

async function repoint({ field, rows }: Repointing): Promise<void> {
  const rule = field.options.onDelete!;
  const given = typeof rule === "object" ? rule.set : rule === "setDefault" ? field.options.default : null;
  // A function may create the row that it gives, so it is called only when some row needs it.
  if (typeof given === "function" && !(await rows.exists())) return;
  const value: unknown = typeof given === "function" ? await (given as () => unknown)() : given;
  await rows.update({ [field.attname]: field.keyOf(value ?? null) });
}

async function announce(
  signal: typeof signals.preDelete,
  { meta, rows }: Doomed,
  using: string,
  origin: unknown,
): Promise<void> {
  if (meta.autoCreatedBy || !signal.hasReceivers(meta)) return;
  for (const instance of rows.values()) await signal.send(meta, { instance, using, origin });
}

async function carryOut({ database, doomed, unread, repointings }: Collector, origin: unknown): Promise<DeleteResult> {
  const { alias, dialect } = database;
  const counts: Record<string, number> = {};
  const remove = async (label: string, rows: QuerySet): Promise<void> => {
    const count = await deleteRows(rows.recipe);
    if (count > 0) counts[label] = (counts[label] ?? 0) + count;
  };
  const rowsOf = (table: ModelMeta): Row[] => [...doomed.get(table)!.rows.values()];
  const stored = (table: ModelMeta, rows: readonly Row[]): QuerySet =>
    rowsWhere(table, alias, { pk__in: rows.map((row) => row[table.pk.attname]) });
  const checksEachRow = !dialect.capabilities.deferredConstraints;
  const tables = inDeleteOrder(doomed);

  for (const each of doomed.values()) await announce(signals.preDelete, each, alias, origin);
  for (const rows of unread) await remove(rows.recipe.meta.label, rows);
  for (const repointing of repointings) await repoint(repointing);
  for (const table of checksEachRow ? tables : []) {
    for (const { attname } of keysToCut(table, tables)) await stored(table, rowsOf(table)).update({ [attname]: null });
  }
  for (const table of tables) {
    const layers = checksEachRow ? inLayers(table, rowsOf(table)) : [rowsOf(table)];
    for (const rows of layers) await remove(doomed.get(table)!.meta.label, stored(table, rows));
    await announce(signals.postDelete, doomed.get(table)!, alias, origin);
  }
  return [Object.values(counts).reduce((total, count) => total + count, 0), counts];
}

async function deleteCollected(collector: Collector, origin: unknown): Promise<DeleteResult> {
  const { database, doomed } = collector;
  if (collector.protected.size > 0) throw new ProtectedError(collector.protected);
  if (collector.restricted.size > 0) throw new RestrictedError(collector.restricted);
  if (doomed.size === 0) return [0, {}];
  const result = await database.atomic(() => carryOut(collector, origin));
  for (const [{ pk }, { rows }] of doomed) {
    const keys = [...rows.values()].map((row) => [row, row[pk.attname]] as const);
    for (const [row] of keys) row[pk.attname] = null;
    database.onRollback(() => keys.forEach(([row, key]) => (row[pk.attname] = key)));
  }
  return result;
}

export async function deleteRow(row: Row, options: DeleteOptions): Promise<DeleteResult> {
  readOptions("delete", options, ["using", "keepParents"]);
  const { meta } = row.constructor;
  if (row.pk == null) throw new ValueError(`This ${meta.name} has no primary key, so there is no row to delete.`);
  const collector = new Collector(databaseFor(meta, "write", options.using, hintsFor(row)));
  await collector.collect([row], options.keepParents);
  return deleteCollected(collector, row);
}

/** The rows of a queryset, without the loading that a delete has no use for. */
export async function readForDelete(rows: QuerySet): Promise<Row[]> {
  return await rows.using(databaseToWrite(rows).alias).prefetchRelated(null);
}

export async function deleteQuerySet(rows: QuerySet): Promise<DeleteResult> {
  const { meta } = rows.recipe;
  if (canDeleteUnread(meta)) {
    const count = await deleteRows(rows.recipe);
    return [count, count > 0 ? { [meta.label]: count } : {}];
  }
  const collector = new Collector(databaseToWrite(rows));
  await collector.collect(await readForDelete(rows));
  return deleteCollected(collector, rows);
}
