import type { Database } from "../database/database.js";
import { ModelUsageError, ValueError } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { Relation } from "../meta/relation.js";
import { loadDeferred } from "../model/deferred.js";
import { identity, sameKey } from "../model/keys.js";
import type { Row } from "../model/model-class.js";
import { rowsWhere } from "../model/read-fields.js";
import { stateOf } from "../model/row-state.js";
import { remember } from "../model/tracking.js";
import type { QuerySet } from "../queryset/queryset.js";
import { kindOf } from "./to-one.js";

/** What a change to a to-many relation works with. */
export interface Change {
  readonly owner: Row;
  readonly relation: Relation;
  readonly database: Database;
  /** The rows that are related now, on that database. */
  readonly current: QuerySet;
}

export interface ReverseKeyOptions {
  /** With false, each row is saved, so that its `save()` and the signals run. Default: one `update`. */
  bulk?: boolean;
  clear?: boolean;
}

function rowsOnly({ relation }: Change, items: readonly unknown[]): readonly Row[] {
  const { target, source, accessor } = relation;
  for (const item of items) {
    if (!target.isRow(item))
      throw new ModelUsageError(`${source.name}.${accessor} takes ${target.name} rows, not ${kindOf(item)}.`);
  }
  return items as Row[];
}

function noteStored(database: Database, rows: readonly Row[], field: ModelField): void {
  for (const row of rows) remember(row, field, field.codec(database.dialect).encode(row[field.attname]));
  database.onRollback(() => rows.forEach((row) => remember(row, field, undefined)));
}

/** Points the rows at `owner`, or at nothing. */
async function point(
  { relation, database }: Change,
  rows: readonly Row[],
  owner: Row | null,
  bulk = true,
): Promise<void> {
  const { field, target } = relation;
  if (!bulk) {
    return database.atomic(async () => {
      for (const row of rows) {
        row[field.name] = owner;
        await row.save({ using: database.alias });
      }
    });
  }
  if (rows.some((row) => stateOf(row).adding)) {
    throw new ValueError(`An unsaved ${target.name} cannot be added in bulk. Save it first, or pass { bulk: false }.`);
  }
  for (const row of rows) row[field.name] = owner;
  const key = field.keyOf(owner);
  const keys = rows.map((row) => row[target.pk.attname]);
  await rowsWhere(target, database.alias, { pk__in: keys }).update({ [field.attname]: key });
  noteStored(database, rows, field);
}

export async function addRows(change: Change, items: readonly unknown[], { bulk }: ReverseKeyOptions): Promise<void> {
  await point(change, rowsOnly(change, items), change.owner, bulk);
}

export async function removeRows(
  change: Change,
  items: readonly unknown[],
  { bulk }: ReverseKeyOptions,
): Promise<void> {
  const { owner, relation } = change;
  const { field, source, target } = relation;
  const rows = rowsOnly(change, items);
  await loadDeferred(rows, [field]);
  const stranger = rows.find((row) => !sameKey(field, row[field.attname], field.keyOf(owner)));
  if (stranger) {
    const subject = `${target.name} ${String(stranger.pk)}`;
    throw new source.model.DoesNotExist(`${subject} is not among the ${relation.accessor} of this ${source.name}.`);
  }
  // A row in memory may be out of date, and must not be taken from an owner that it has moved to.
  const mine = change.current.filter({ pk__in: rows.map((row) => row[target.pk.attname]) });
  await clearRows({ ...change, current: mine }, { bulk });
  for (const row of rows) row[field.name] = null;
  noteStored(change.database, rows, field);
}

export async function clearRows(change: Change, { bulk = true }: ReverseKeyOptions): Promise<void> {
  if (bulk) await change.current.update({ [change.relation.field.attname]: null });
  else await point(change, await change.current, null, false);
}

/** Rows cannot be taken off a foreign key that must have a value, so there this only adds. */
export async function setRows(change: Change, items: readonly unknown[], options: ReverseKeyOptions): Promise<void> {
  const { field, target } = change.relation;
  const rows = rowsOnly(change, items);
  const keyOf = (row: Row): unknown => row[target.pk.attname];
  if (!field.null) return addRows(change, rows, options);
  await change.database.atomic(async () => {
    const kept = options.clear ? [] : rows.map(keyOf).filter((key) => key != null);
    await clearRows({ ...change, current: change.current.exclude({ pk__in: kept }) }, options);
    const present = new Set(
      (await change.current.filter({ pk__in: kept })).map((row) => identity(target.pk, keyOf(row))),
    );
    await addRows(
      change,
      rows.filter((row) => !present.has(identity(target.pk, keyOf(row)))),
      options,
    );
  });
}
