import type { Dialect } from "@quintette/models/dialect";
import { MigrationError } from "../errors.js";
import { movedLinks, type SchemaChange } from "./compare-tables.js";
import { ownFill, storedFill } from "./fills.js";
import type { Session } from "./session.js";
import type { TableColumn } from "./table.js";

function tableOf([column]: readonly TableColumn[], dialect: Dialect): string {
  return dialect.quote(column!.field.meta.dbTable);
}

/** The statements that carry a many-to-many field's links over when it gains or loses a through model. */
export async function planMovedLinks({ dialect, database }: Session, change: SchemaChange): Promise<string[]> {
  const statements: string[] = [];
  for (const { from, to } of movedLinks(change)) {
    const [source, target] = [tableOf(from, dialect), tableOf(to, dialect)];
    if (database && (await database.rows(`SELECT 1 FROM ${source} LIMIT 1`)).length === 0) continue;
    const through = change.kept.find(({ after }) => after.columns.includes(to[0]!))?.after;
    const others = through?.columns.filter((column) => !to.includes(column) && !column.auto) ?? [];
    const values = others.map((column) => {
      const fill = ownFill(column.field);
      if (fill !== undefined || column.null) return dialect.literal(storedFill(fill ?? null, column, dialect));
      const message = `The existing links need a value for ${column.field.label}. Give it a default or null: true.`;
      throw new MigrationError("value_needed", message);
    });
    const picked = from.map(({ name }) => `l.${dialect.quote(name)}`);
    const names = [...to, ...others].map(({ name }) => dialect.quote(name));
    const known = picked.map((value, side) => `t.${names[side]} = ${value}`).join(" AND ");
    statements.push(
      `INSERT INTO ${target} (${names.join(", ")}) SELECT ${[...picked, ...values].join(", ")} FROM ${source} l ` +
        `WHERE ${picked.join(" IS NOT NULL AND ")} IS NOT NULL AND NOT EXISTS (SELECT 1 FROM ${target} t WHERE ${known}) ` +
        `GROUP BY ${picked.join(", ")}`,
    );
  }
  return statements;
}
