import { databaseFor } from "../database/routing.js";
import { ValueError } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Row } from "../model/model-class.js";
import { refuseUnknownKeys } from "../model/options.js";
import { rowsWhere } from "../model/read-fields.js";
import { hintsFor } from "../model/row-state.js";
import { deleteRows } from "../query/run.js";
import type { QuerySet } from "../queryset/queryset.js";
import { signals } from "../signals.js";
import { databaseToWrite } from "../writes/target.js";
import { canDeleteUnread, Collector, type Doomed, type Repointing } from "./collector.js";
import { ProtectedError, RestrictedError } from "./errors.js";

export interface DeleteOptions {
  using?: string;
  /** Deletes only the child's part of a row that spans several tables. */
  keepParents?: boolean;
}

/** How many rows were deleted, in all and by model label. */
export type DeleteResult = [total: number, byModel: Record<string, number>];

/** Tables that point at others come first, as far as keys that cannot be null decide it. */
function inDeleteOrder(doomed: ReadonlyMap<ModelMeta, Doomed>): ModelMeta[] {
  const seen = new Set<ModelMeta>();
  const targetsFirst: ModelMeta[] = [];
  const visit = (table: ModelMeta): void => {
    if (seen.has(table) || !doomed.has(table)) return;
    seen.add(table);
    for (const field of table.localFields) if (field.relation && !field.null) visit(field.targetField.meta);
    targetsFirst.push(table);
  };
  for (const table of doomed.keys()) visit(table);
  return targetsFirst.reverse();
}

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
  const stored = (table: ModelMeta): QuerySet =>
    rowsWhere(table, alias, { pk__in: [...doomed.get(table)!.rows.values()].map((row) => row[table.pk.attname]) });
  const tables = inDeleteOrder(doomed);

  for (const each of doomed.values()) await announce(signals.preDelete, each, alias, origin);
  for (const rows of unread) await remove(rows.recipe.meta.label, rows);
  for (const repointing of repointings) await repoint(repointing);
  if (!dialect.capabilities.deferredConstraints) {
    // Keys are checked row by row here, so those that point at a table whose turn comes no later are cut first.
    for (const [turn, table] of tables.entries()) {
      const blocks = (field: ModelField): boolean =>
        field.null && field.relation !== undefined && tables.slice(0, turn + 1).includes(field.targetField.meta);
      for (const field of table.localFields.filter(blocks)) await stored(table).update({ [field.attname]: null });
    }
  }
  for (const table of tables) {
    await remove(doomed.get(table)!.meta.label, stored(table));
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
  refuseUnknownKeys("delete", options, ["using", "keepParents"]);
  const { meta } = row.constructor;
  if (row.pk == null) throw new ValueError(`This ${meta.name} has no primary key, so there is no row to delete.`);
  const collector = new Collector(databaseFor(meta, "write", options.using, hintsFor(row)));
  await collector.collect([row], options.keepParents);
  return deleteCollected(collector, row);
}

/** The rows of a queryset, without the loading that a delete has no use for. */
export async function readForDelete(rows: QuerySet): Promise<Row[]> {
  return (await rows.using(databaseToWrite(rows).alias).prefetchRelated(null)) as Row[];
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
