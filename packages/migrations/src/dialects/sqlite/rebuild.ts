import type { Database } from "@quintette/models";
import type { Dialect } from "@quintette/models/dialect";
import { MigrationError } from "../../errors.js";
import { executeAll, type Session } from "../../schema/session.js";
import type { TableEdit } from "../schema-dialect.js";
import { quoteAll } from "../standard.js";
import { type ColumnDefinition, parseDefinition, type TableDefinition } from "./definition.js";
import { columnSql, defineColumn, defineTable, editDefinition, isBuiltIn, tableSql } from "./edit-definition.js";
import { storedSql } from "./introspect.js";
import { createIndexes } from "./indexes.js";

const MARK = "quintette_dropped_column";

/** SQLite does not say what uses a column, but it does rewrite all of that when the column is renamed. */
async function clearUsesOf(database: Database, table: string, column: string): Promise<void> {
  const { dialect } = database;
  const rename = (from: string, to: string): Promise<void> =>
    database.script(`ALTER TABLE ${dialect.quote(table)} RENAME COLUMN ${dialect.quote(from)} TO ${dialect.quote(to)}`);
  await rename(column, MARK);
  const uses = await database.rows("SELECT type, name FROM sqlite_master WHERE type <> 'table' AND instr(sql, ?)", [
    MARK,
  ]);
  await rename(MARK, column);
  for (const [type, name] of uses as [string, string][]) {
    if (type !== "index") {
      const message = `The ${type} ${name} uses ${table}.${column}, which is to be dropped. Drop or change it first, with runSql.`;
      throw new MigrationError("migration_failed", message);
    }
    await database.script(`DROP INDEX ${dialect.quote(name)}`);
  }
}

/** The table's definition, and the statements that make its indexes and triggers again. */
async function readTable(edit: TableEdit, { database, dialect }: Session): Promise<[TableDefinition, string[]]> {
  const { name, items } = edit.after;
  if (!database) {
    const kept = items.filter((item) => !edit.added.includes(item));
    return [defineTable(edit.after, dialect), createIndexes(name, kept, dialect)];
  }
  for (const { before, after } of edit.columns) if (!after) await clearUsesOf(database, name, before!.name);
  const sql = await storedSql(database, name);
  if (sql === undefined) throw new MigrationError("unknown_table", `The table ${name} does not exist.`);
  const attached =
    "SELECT sql FROM sqlite_master WHERE tbl_name = ? COLLATE NOCASE AND type <> 'table' AND sql IS NOT NULL";
  const rows = await database.rows(attached, [name]);
  return [editDefinition(parseDefinition(sql), edit, dialect), rows.map(([each]) => each as string)];
}

function sourceOf({ name, clauses }: ColumnDefinition, { columns }: TableEdit, dialect: Dialect): string | undefined {
  if (clauses.some(({ kind }) => kind === "generated")) return undefined;
  const edit = columns.find(({ after }) => after?.name === name);
  if (edit?.staged) return dialect.quote(edit.staged);
  if (edit && !edit.before) return edit.fill;
  return edit?.fill === undefined ? dialect.quote(name) : `coalesce(${dialect.quote(name)}, ${edit.fill})`;
}

/** Copies the rows into a new table, as SQLite's manual lays out. Foreign keys are off, so no child row is touched. */
async function rebuild(edit: TableEdit, session: Session): Promise<void> {
  const { dialect } = session;
  const { name, primaryKey } = edit.after;
  const [definition, attached] = await readTable(edit, session);
  const spare = `new__${name}`;
  const copied = definition.columns.flatMap((column) => {
    const source = sourceOf(column, edit, dialect);
    return source === undefined ? [] : { name: column.name, source };
  });
  const names = quoteAll(
    copied.map((column) => column.name),
    dialect,
  );
  const counter =
    `INSERT INTO sqlite_sequence (name, seq) SELECT ${dialect.literal(spare)}, seq FROM sqlite_sequence ` +
    `WHERE name = ${dialect.literal(name)}`;
  const counts =
    primaryKey.auto && definition.columns.some(({ clauses }) => clauses.some(({ sql }) => /autoincrement$/i.test(sql)));
  await executeAll(session, [
    tableSql(spare, definition, dialect),
    ...(counts ? [counter] : []),
    `INSERT INTO ${dialect.quote(spare)} (${names}) SELECT ${copied.map(({ source }) => source).join(", ")} FROM ${dialect.quote(name)}`,
    `DROP TABLE ${dialect.quote(name)}`,
    // Otherwise the rename trips over the views and triggers that name the table, which is missing for the moment.
    "PRAGMA legacy_alter_table = ON",
    `ALTER TABLE ${dialect.quote(spare)} RENAME TO ${dialect.quote(name)}`,
    "PRAGMA legacy_alter_table = OFF",
    ...attached,
  ]);
}

export async function alterTable(edit: TableEdit, session: Session): Promise<void> {
  const { dialect } = session;
  const appended = edit.columns.flatMap(({ before, after, fill, staged }) =>
    !before && after?.null && fill === undefined && !staged ? after : [],
  );
  const inPlace =
    !edit.newPrimaryKey &&
    appended.length === edit.columns.length &&
    !edit.dropped.some((item) => isBuiltIn(item) || item.name === "") &&
    edit.added
      .filter(isBuiltIn)
      .every(({ implied, columns }) => implied && appended.some(({ name }) => name === columns[0]));
  if (!inPlace) return rebuild(edit, session);
  const add = `ALTER TABLE ${dialect.quote(edit.after.name)} ADD COLUMN`;
  await executeAll(
    session,
    appended.map((column) => `${add} ${columnSql(defineColumn(column, edit.after, dialect), dialect)}`),
  );
}
