import type { AnyRow } from "@quintette/models";
import { databaseOf, isStored, manager, type ModelField } from "@quintette/models/registry";

/** A foreign key with `toField`, and the value by which it may be pointing at a row. */
export interface Reference {
  readonly key: ModelField;
  readonly value: unknown;
}

/** The ways in which other rows can point at these fields of a row, as it is now. */
export function referencesTo(row: AnyRow, fields: readonly ModelField[]): Reference[] {
  if (!isStored(row)) return [];
  return row.constructor.meta.reverseRelations.flatMap(({ field: key }) => {
    if (key.options.toField === undefined || key.options.dbConstraint === false) return [];
    return fields.includes(key.targetField) ? { key, value: row[key.targetField.attname] } : [];
  });
}

/** Whether the row has given up the value while other rows still point at it. */
export async function isBroken(row: AnyRow, { key, value }: Reference): Promise<boolean> {
  const { alias } = databaseOf(row);
  const { name, attname } = key.targetField;
  if (value === null || value === row[attname]) return false;
  // No manager has this name, so none hides a row.
  const pointing = manager(key.meta, "")
    .using(alias)
    .filter({ [key.attname]: value });
  // The database decides whether the value is the same, since it may ignore letter case.
  const same = manager(key.targetField.meta, "")
    .using(alias)
    .filter({ [name]: value })
    .filter({ [name]: row[attname] });
  return (await pointing.exists()) && !(await same.exists());
}
