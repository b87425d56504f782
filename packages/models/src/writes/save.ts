import { databaseFor } from "../database/routing.js";
import { ValueError } from "../errors.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { didYouMean } from "../meta/names.js";
import { deferredFields, loadedFields } from "../model/deferred.js";
import type { Row } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import { readFields } from "../model/read-fields.js";
import { hintsFor, ResultSet, stateOf } from "../model/row-state.js";
import { hasChanged } from "../model/tracking.js";
import { signals } from "../signals.js";
import { fillKey, runHooks, takeRelatedKeys, undoably, withHooks } from "./prepare.js";
import { type Saving, saveTable } from "./save-table.js";

export interface SaveOptions {
  using?: string;
  /** Writes exactly these fields, changed or not, to a row that must exist. */
  updateFields?: readonly string[];
  forceInsert?: boolean;
  forceUpdate?: boolean;
}

const SAVE_OPTIONS = ["using", "updateFields", "forceInsert", "forceUpdate"];

/** The fields that `names` stand for, each of which must be a column that an update can set. */
export function updatableFields(meta: ModelMeta, names: readonly string[]): ModelField[] {
  const updatable = meta.concreteFields.filter((field) => !field.primaryKey);
  if (!Array.isArray(names)) throw new ValueError(`The fields of ${meta.name} to update must be given as a list.`);
  return names.map((name: string) => {
    const field = updatable.find((each) => each.name === name || each.attname === name);
    if (field) return field;
    const choices = updatable.map((each) => each.name);
    throw new ValueError(
      `"${name}" is not a field of ${meta.name} that can be updated.${didYouMean(name, choices)} Fields: ${choices.join(", ")}.`,
    );
  });
}

/** Whether the database may lack this row: it is new, has another key than it was read with, or is going elsewhere. */
function isFresh(row: Row, { alias, dialect }: Saving["database"], using: string | undefined): boolean {
  const { result } = stateOf(row);
  // A router may send the writes for a replica's rows elsewhere, and that is still the same data.
  if (!result || (using !== undefined && result.alias !== alias)) return true;
  const { pk } = row.constructor.meta;
  return row[pk.attname] == null || hasChanged(row, pk, dialect);
}

async function write(row: Row, saving: Saving, tables: readonly ModelMeta[]): Promise<boolean> {
  const { database, only } = saving;
  const computed = (only ?? loadedFields(row)).filter((field) => isExpression(row[field.attname]));
  // A key that a parent's table hands down is void if the parent's row is undone.
  const links = tables.flatMap((table) => [...table.parents.values()]).filter((link) => row[link.attname] == null);
  if (links.length > 0) saving.undos.push(() => links.forEach((link) => (row[link.attname] = null)));
  const run = async (): Promise<boolean> => {
    let created = false;
    for (const table of tables) created = await saveTable(row, table, saving);
    if (computed.length > 0) await readFields([row], computed, { using: database.alias });
    return created;
  };
  return tables.length > 1 || computed.length > 0 ? database.atomic(run) : run();
}

export async function save(row: Row, options: SaveOptions, raw = false): Promise<void> {
  readOptions("save", options, SAVE_OPTIONS);
  const { using, updateFields, forceInsert = false, forceUpdate = false } = options;
  const { meta } = row.constructor;
  takeRelatedKeys(row, meta.concreteFields, "save");
  if (forceInsert && (forceUpdate || updateFields?.length)) {
    throw new ValueError("save() cannot be forced both to insert and to update. Drop one of the options.");
  }
  const only = updateFields && updatableFields(meta, updateFields);
  if (only?.length === 0) return;
  const database = databaseFor(meta, "write", using, hintsFor(row));
  const event = { instance: row, using: database.alias, raw, updateFields };
  if (signals.preSave.hasReceivers(meta)) await signals.preSave.send(meta, event);

  const fresh = forceInsert || isFresh(row, database, using);
  const deferred = deferredFields(row);
  const lacking = deferred.filter((field) => (only ? only.includes(field) : fresh));
  if (lacking.length > 0) {
    const names = lacking.map((field) => field.name).join(", ");
    throw new ValueError(
      `This ${meta.name} cannot be saved that way without its deferred fields: ${names}. Load them first.`,
    );
  }
  const tables = raw ? [meta.concrete] : meta.lineage;
  for (const table of tables) fillKey(row, table.pk);

  const created = await undoably(database, async (undos) => {
    const mustUpdate = forceUpdate || only !== undefined;
    if (!raw) await runHooks(row, withHooks(only ?? loadedFields(row)), fresh && !mustUpdate, undos);
    return write(row, { database, fresh, only, forceInsert, mustUpdate, raw, undos, inserted: new Set() }, tables);
  });
  const state = stateOf(row);
  if (state.result?.alias !== database.alias) state.result = new ResultSet(database);
  if (signals.postSave.hasReceivers(meta)) await signals.postSave.send(meta, { ...event, created });
}

/**
 * Stores a row exactly as given, as loading a fixture must: only its own table, without its class's `save()` or
 * `autoNow`. The signals are sent with `raw` set.
 *
 * @example
 * await saveRaw(new Tag({ id: 3, name: "sea" }));
 */
export function saveRaw(row: Row, using?: string): Promise<void> {
  return save(row, { using }, true);
}
