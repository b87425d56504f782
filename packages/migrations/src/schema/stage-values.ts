import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import type { TableEdit } from "../dialects/schema-dialect.js";
import { itemName } from "./item-name.js";
import { isMilestone, type Session } from "./session.js";
import type { TableColumn } from "./table.js";
import type { RowValues } from "./value-planner.js";

const BATCH = 500;

export function stagingName(column: TableColumn): string {
  return itemName("new", [column.name]);
}

/**
 * Writes a column's new values to a spare column beside it. It runs at once and can be run again, so that on a database
 * that cannot undo a change of schema the old values are given up only when all the new ones are in place.
 */
export async function stageValues(
  session: Session,
  { before: table, live }: TableEdit,
  column: TableColumn,
  rows: RowValues,
): Promise<void> {
  const { dialect, database } = session;
  const [name, spare, key] = [table.name, stagingName(column), table.primaryKey.name].map((each) =>
    dialect.quote(each),
  );
  const add = `ALTER TABLE ${name} ADD COLUMN ${spare} ${column.type}`;
  if (!database) {
    await session.execute(add);
    return session.execute(`-- Each row's new value is worked out and written to ${spare} here`);
  }
  if (live?.columns.some((each) => each.name === stagingName(column))) {
    await database.script(`ALTER TABLE ${name} DROP COLUMN ${spare}`);
  }
  await database.script(add);
  const entries = [...rows].filter(([, value]) => value !== null);
  await database.atomic(async () => {
    for (let start = 0; start < entries.length; start += BATCH) {
      const updates = entries
        .slice(start, start + BATCH)
        .map(
          ([row, value]) =>
            `UPDATE ${name} SET ${spare} = ${dialect.literal(value)} WHERE ${key} = ${dialect.literal(row)}`,
        );
      await database.script(updates.join(";\n"));
      const done = start + updates.length;
      if (isMilestone(done, updates.length)) session.notify(`Wrote ${done} of ${entries.length} rows of ${table.name}`);
    }
    for (const sql of schemaDialectOf(dialect).afterDataChange) await database.script(sql);
  });
}
