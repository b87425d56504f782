import type { Database } from "@quintette/models";
import type { LiveColumn, LiveItem, LiveTable } from "../../schema/table.js";

const HERE = "table_schema = database() AND table_name = ?";

const COLUMNS = `
  SELECT column_name, column_type, is_nullable, extra, column_default FROM information_schema.columns
  WHERE ${HERE} ORDER BY ordinal_position`;

const INDEXES = `
  SELECT index_name, column_name, non_unique, collation FROM information_schema.statistics
  WHERE ${HERE} ORDER BY index_name, seq_in_index`;

const FOREIGN_KEYS = `
  SELECT constraint_name, column_name, referenced_table_name, referenced_column_name
  FROM information_schema.key_column_usage
  WHERE ${HERE} AND referenced_table_name IS NOT NULL ORDER BY constraint_name, ordinal_position`;

const NAME = /`((?:[^`]|``)+)`/g;

/** MySQL gives parts of its catalogue as bytes. */
async function textRows(database: Database, sql: string, params: string[] = []): Promise<string[][]> {
  const rows = (await database.rows(sql, params)) as (string | number | Buffer | null)[][];
  return rows.map((row) => row.map((cell) => String(cell ?? "NULL")));
}

function byName(rows: string[][]): [name: string, rows: string[][]][] {
  return [...new Set(rows.map(([name]) => name!))].map((name) => [name, rows.filter((row) => row[0] === name)]);
}

function namesIn(sql: string): string[] {
  return [...sql.matchAll(NAME)].map((match) => match[1]!.replaceAll("``", "`"));
}

/** The catalogues of MySQL and MariaDB list checks differently, but both print them alike. */
async function checksOf(database: Database, table: string): Promise<LiveItem[]> {
  const [row] = await textRows(database, `SHOW CREATE TABLE ${database.dialect.quote(table)}`);
  return row![1]!.split("\n").flatMap((line) => {
    const match = /^ +(CONSTRAINT )?(`(?:[^`]|``)+`).*? CHECK (\(.*\)),?$/.exec(line);
    if (!match) return [];
    const [name, definition] = [namesIn(match[2]!)[0]!, match[3]!];
    return {
      kind: "check",
      name: match[1] ? name : "",
      columns: [...new Set(namesIn(definition))],
      definition,
      constraint: true,
    };
  });
}

function toColumn([name, type, nullable, extra, given]: string[]): LiveColumn {
  return {
    name: name!,
    type: type!.toLowerCase(),
    null: nullable === "YES",
    autoIncrement: extra!.includes("auto_increment"),
    hasDefault: given !== "NULL" || /generated/i.test(extra!),
    generated: /(virtual|stored) generated/i.test(extra!),
  };
}

function toIndex([name, rows]: [string, string[][]]): LiveItem {
  const special = rows.some(([, column, , order]) => column === "NULL" || order === "D");
  return {
    kind: rows[0]![2] === "0" ? "unique" : "index",
    name,
    columns: rows.map((row) => row[1]!),
    constraint: false,
    definition: special
      ? rows.map(([, column, , order]) => `${column}${order === "D" ? " DESC" : ""}`).join(", ")
      : undefined,
  };
}

function toForeignKey([name, rows]: [string, string[][]]): LiveItem {
  const target = { table: rows[0]![2]!, columns: rows.map((row) => row[3]!) };
  return { kind: "foreignKey", name, columns: rows.map((row) => row[1]!), constraint: true, target };
}

export async function tableNames(database: Database): Promise<string[]> {
  const sql =
    "SELECT table_name FROM information_schema.tables WHERE table_schema = database() AND table_type = 'BASE TABLE'";
  return (await textRows(database, sql)).map(([name]) => name!).sort();
}

export async function introspect(database: Database, names: readonly string[]): Promise<LiveTable[]> {
  const tables: LiveTable[] = [];
  for (const name of [...names].sort()) {
    const columns = (await textRows(database, COLUMNS, [name])).map(toColumn);
    if (columns.length === 0) continue;
    const indexes = byName(await textRows(database, INDEXES, [name])).map(toIndex);
    const keys = byName(await textRows(database, FOREIGN_KEYS, [name])).map(toForeignKey);
    const primary = indexes.find((index) => index.name === "PRIMARY");
    const items = [...indexes.filter((index) => index !== primary), ...keys, ...(await checksOf(database, name))];
    tables.push({ name, columns, primaryKey: primary?.columns ?? [], items });
  }
  return tables;
}
