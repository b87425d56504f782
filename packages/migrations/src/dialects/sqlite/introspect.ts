import type { Database } from "@quintette/models";
import type { LiveItem, LiveTable } from "../../schema/table.js";
import { parseDefinition } from "./definition.js";

type ColumnRow = [name: string, type: string, notNull: number, given: string | null, keyPlace: number, hidden: number];

export async function tableNames(database: Database): Promise<string[]> {
  const sql = String.raw`SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite\_%' ESCAPE '\'`;
  return (await database.rows(sql)).map(([name]) => name as string).sort();
}

export async function storedSql(database: Database, name: string): Promise<string | undefined> {
  const [row] = await database.rows("SELECT sql FROM sqlite_master WHERE name = ? AND type <> 'trigger'", [name]);
  return (row?.[0] as string | null | undefined) ?? undefined;
}

async function primaryKeyOf(database: Database, table: string): Promise<string[]> {
  const rows = await database.rows("SELECT name FROM pragma_table_info(?) WHERE pk > 0 ORDER BY pk", [table]);
  return rows.map(([name]) => name as string);
}

async function indexesOf(database: Database, table: string): Promise<LiveItem[]> {
  const list = `SELECT name, "unique", origin, partial FROM pragma_index_list(?) WHERE origin <> 'pk' ORDER BY name`;
  const items: LiveItem[] = [];
  for (const [name, unique, origin, partial] of (await database.rows(list, [table])) as [
    string,
    number,
    string,
    number,
  ][]) {
    const terms = await database.rows(`SELECT name, "desc" FROM pragma_index_xinfo(?) WHERE key ORDER BY seqno`, [
      name,
    ]);
    const special = partial || terms.some(([column, descending]) => column === null || descending);
    items.push({
      kind: unique ? "unique" : "index",
      name: origin === "c" ? name : "",
      columns: terms.flatMap(([column]) => (column as string | null) ?? []),
      constraint: origin !== "c",
      definition: special ? await storedSql(database, name) : undefined,
    });
  }
  return items;
}

async function foreignKeysOf(database: Database, table: string): Promise<LiveItem[]> {
  const list = `SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq`;
  const rows = (await database.rows(list, [table])) as [number, string, string, string | null][];
  const items: LiveItem[] = [];
  for (const id of new Set(rows.map(([each]) => each))) {
    const parts = rows.filter(([each]) => each === id);
    const [, other, , named] = parts[0]!;
    const target = {
      table: other,
      columns: named ? parts.map((part) => part[3]!) : await primaryKeyOf(database, other),
    };
    items.push({ kind: "foreignKey", name: "", columns: parts.map((part) => part[2]), constraint: true, target });
  }
  return items;
}

function checksOf(sql: string): LiveItem[] {
  const { columns, constraints } = parseDefinition(sql);
  const names = columns.map(({ name }) => name);
  return [...columns.flatMap(({ clauses }) => clauses), ...constraints]
    .filter(({ kind }) => kind === "check")
    .map(({ name = "", mentions, sql: definition }) => {
      const involved = [...new Set(mentions)].filter((each) => names.includes(each));
      return { kind: "check", name, columns: involved, definition, constraint: true };
    });
}

export async function introspect(database: Database, names: readonly string[]): Promise<LiveTable[]> {
  const tables: LiveTable[] = [];
  for (const table of [...names].sort()) {
    const sql = await storedSql(database, table);
    if (sql === undefined) continue;
    const list = `SELECT name, type, "notnull", dflt_value, pk, hidden FROM pragma_table_xinfo(?)`;
    const primaryKey = await primaryKeyOf(database, table);
    const columns = ((await database.rows(list, [table])) as ColumnRow[]).map(
      ([name, type, notNull, given, key, hidden]) => {
        // An integer primary key is the row's id, which SQLite fills in with or without AUTOINCREMENT.
        const isRowId = key > 0 && primaryKey.length === 1 && type.toLowerCase() === "integer";
        const autoIncrement = isRowId && /\bautoincrement\b/i.test(sql);
        return {
          name,
          type: type.toLowerCase(),
          null: !notNull && !key,
          autoIncrement,
          hasDefault: given !== null || hidden > 0 || (isRowId && !autoIncrement),
          generated: hidden > 1,
        };
      },
    );
    const items = [...(await indexesOf(database, table)), ...(await foreignKeysOf(database, table)), ...checksOf(sql)];
    tables.push({ name: table, columns, primaryKey, items });
  }
  return tables;
}
