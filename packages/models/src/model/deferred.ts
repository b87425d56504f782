import { memoize } from "../meta/memoize.js";
import type { ModelField } from "../meta/model-field.js";
import { rowsToLoad, shareLoad, Unloaded } from "./lazy-loading.js";
import type { Row } from "./model-class.js";
import { readFields } from "./read-fields.js";
import { stateOf } from "./row-state.js";

/** Stands on a row in place of a field that its query left out, until that field is loaded or assigned. */
export const deferredProperty = memoize((field: ModelField): PropertyDescriptor => ({
  configurable: true,
  get(this: Row) {
    return new Unloaded(field.label, async () => {
      await loadLazily(this, field);
      return this[field.attname];
    });
  },
  set(this: Row, value: unknown) {
    Reflect.deleteProperty(this, field.attname);
    this[field.attname] = value;
  },
}));

export function isDeferred(row: Row, field: ModelField): boolean {
  if (!stateOf(row).layout?.deferred.length) return false;
  return Object.getOwnPropertyDescriptor(row, field.attname)?.get !== undefined;
}

export function deferredFields(row: Row): ModelField[] {
  return stateOf(row).layout?.deferred.filter((field) => isDeferred(row, field)) ?? [];
}

/** The fields that have a value on this row. */
export function loadedFields(row: Row): ModelField[] {
  return row.constructor.meta.concreteFields.filter((field) => !isDeferred(row, field));
}

/** Loads those of `fields` that are deferred on any of the rows. Gives no promise when there are none. */
export function loadDeferred(rows: readonly Row[], fields: readonly ModelField[]): Promise<unknown> | undefined {
  const lacking = rows.filter((row) => fields.some((field) => isDeferred(row, field)));
  return lacking.length > 0 ? readFields(lacking, fields, { accept: isDeferred }) : undefined;
}

async function loadLazily(row: Row, field: ModelField): Promise<void> {
  if (!isDeferred(row, field)) return;
  const rows = rowsToLoad(row, field);
  await shareLoad(row, field, () => loadDeferred(rows, [field]));
  if (isDeferred(row, field)) await loadDeferred([row], [field]);
  if (isDeferred(row, field)) {
    throw new row.constructor.DoesNotExist(`${field.label} cannot be loaded, because its row has been deleted.`);
  }
}
