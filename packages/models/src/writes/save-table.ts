import type { Database } from "../database/database.js";
import { DatabaseError } from "../database/errors.js";
import { ValueError } from "../errors.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { deferredFields, isDeferred } from "../model/deferred.js";
import type { Row } from "../model/model-class.js";
import { rowsWhere } from "../model/read-fields.js";
import { stateOf } from "../model/row-state.js";
import { hasChanged, remember } from "../model/tracking.js";
import { encodeForWrite } from "./encode.js";
import { inserterFor, isKeyed } from "./insert.js";
import { holdsExpression, type Undo, undoInsert } from "./prepare.js";

/** One call of `save()`, as each of the row's tables needs to know it. */
export interface Saving {
  readonly database: Database;
  /** Nothing is known about what the database holds under the row's key. */
  readonly fresh: boolean;
  readonly only: readonly ModelField[] | undefined;
  readonly forceInsert: boolean;
  readonly mustUpdate: boolean;
  readonly raw: boolean;
  readonly undos: Undo[];
  readonly inserted: Set<ModelMeta>;
}

/** Gives whether the table has the row. */
async function update(row: Row, table: ModelMeta, saving: Saving): Promise<boolean> {
  const { database, fresh, only, mustUpdate } = saving;
  const { dialect } = database;
  const wanted = (field: ModelField): boolean =>
    only ? only.includes(field) : !isDeferred(row, field) && (fresh || hasChanged(row, field, dialect));
  const fields = table.localFields.filter((field) => !field.primaryKey && wanted(field));
  if (fields.length === 0 && (only || !(fresh || mustUpdate))) return true;

  const stored = rowsWhere(table, database.alias, { pk: row[table.pk.attname] });
  const written = fresh ? [...fields, table.pk] : fields;
  const encoded = written.map((field) => encodeForWrite(field, dialect)(row[field.attname]));
  const values = Object.fromEntries(fields.map(({ attname }) => [attname, row[attname]]));
  if (!(fields.length > 0 ? await stored.update(values) : await stored.exists())) return false;
  written.forEach((field, index) => remember(row, field, encoded[index]));
  saving.undos.push(() => {
    for (const [index, field] of written.entries()) {
      remember(row, field, undefined);
      // The value that was read back is void, and saving again should apply the expression again.
      if (isExpression(encoded[index])) row[field.attname] = encoded[index];
    }
  });
  return true;
}

async function insert(row: Row, table: ModelMeta, { database, undos, inserted }: Saving): Promise<void> {
  const inserter = inserterFor(table, database.dialect, isKeyed(row, table));
  const cells = inserter.encode(row);
  const keys = await inserter.insert(database, [cells], holdsExpression(cells));
  for (const [field, position] of inserter.layout.positions) remember(row, field, cells[position]);
  if (keys) {
    row[table.pk.attname] = keys[0];
    remember(row, table.pk, table.pk.codec(database.dialect).encode(keys[0]));
  }
  undos.push(undoInsert([row], keys ? [table.pk] : []));
  inserted.add(table);
}

/** A child and its parent share a key, which either may have been given. */
function shareKeys(row: Row, table: ModelMeta): void {
  for (const child of row.constructor.meta.lineage.toReversed()) {
    for (const [parent, link] of child.parents) row[parent.pk.attname] ??= row[link.attname];
  }
  for (const [parent, link] of table.parents) row[link.attname] = row[parent.pk.attname];
}

/** Writes the part of a row that one table holds. Gives whether that took an insert. */
export async function saveTable(row: Row, table: ModelMeta, saving: Saving): Promise<boolean> {
  const { mustUpdate, raw, inserted } = saving;
  const { meta } = row.constructor;
  if (!raw && meta.parents.size > 0) shareKeys(row, table);
  const hasKey = row[table.pk.attname] != null;
  if (mustUpdate && !hasKey)
    throw new ValueError(`This ${meta.name} has no primary key, so there is no row to update.`);

  const isNew =
    !hasKey ||
    (saving.forceInsert && table === meta.concrete) ||
    [...table.parents.keys()].some((parent) => inserted.has(parent)) ||
    (table.pk.hasDefault && stateOf(row).adding && !raw && !mustUpdate);
  if (!isNew && (await update(row, table, saving))) return false;
  if (mustUpdate || deferredFields(row).length > 0) {
    const message = `No ${meta.name} has the key ${String(row.pk)}, so nothing was updated. Its row may have been deleted.`;
    throw new DatabaseError(message, { code: "not_updated" });
  }
  await insert(row, table, saving);
  return true;
}
