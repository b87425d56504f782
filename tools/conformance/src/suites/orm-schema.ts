import { deepStrictEqual, ok } from "node:assert/strict";
import { ContentType, Group, Permission, User } from "@quintette/auth";
import { FlatPage } from "@quintette/flatpages";
import { createTables, dropTables, introspect, type LiveItem, type LiveTable } from "@quintette/migrations";
import { connect } from "@quintette/models";
import { StoredSession } from "@quintette/sessions";
import { Site } from "@quintette/sites";
import { defineLibrary } from "../orm/library.js";
import { type Case, readCases, type Suite } from "../suite.js";

interface TableShape {
  columns: { name: string; type: string; null: boolean; autoIncrement: boolean }[];
  primaryKey: readonly string[];
  unique: (readonly string[])[];
  foreignKeys: { column: string; toTable: string; toColumn: string }[];
  indexes: (readonly string[])[];
  checks: (readonly string[])[];
}

interface SchemaCase extends Case, TableShape {
  /** Null for Django's record of its own migrations, which is not ours to make. */
  app: string | null;
  table: string;
}

/** The models of each app that the cases cover, by its label in Django. */
function modelsByApp(dir: string): Record<string, unknown[]> {
  return {
    library: Object.values(defineLibrary(dir).models),
    contenttypes: [ContentType],
    auth: [Permission, Group, User],
    sessions: [StoredSession],
    sites: [Site],
    flatpages: [FlatPage],
  };
}

function shapeOf({ columns, primaryKey, items }: LiveTable): TableShape {
  const ofKind = (kind: LiveItem["kind"]): LiveItem[] => items.filter((item) => item.kind === kind);
  return {
    columns: columns.map(({ name, type, null: nullable, autoIncrement }) => ({
      name,
      type,
      null: nullable,
      autoIncrement,
    })),
    primaryKey,
    unique: ofKind("unique").map((item) => item.columns),
    foreignKeys: ofKind("foreignKey").map(({ columns: [column], target }) => ({
      column: column!,
      toTable: target!.table,
      toColumn: target!.columns[0]!,
    })),
    indexes: ofKind("index").map((item) => item.columns),
    checks: ofKind("check").map((item) => item.columns),
  };
}

/** Order and repeats mean nothing, except among the columns of a key or an index. */
function normalized({ columns, primaryKey, unique, foreignKeys, indexes, checks }: TableShape): object {
  const set = (lines: string[]): string[] => [...new Set(lines)].sort();
  return {
    columns: set(columns.map((each) => `${each.name} ${each.type} null=${each.null} auto=${each.autoIncrement}`)),
    primaryKey,
    unique: set(unique.map(String)),
    foreignKeys: set(foreignKeys.map((each) => `${each.column} ${each.toTable}.${each.toColumn}`)),
    indexes: set(indexes.map(String)),
    checks: set(checks.map((names) => String(set([...names])))),
  };
}

function portable(shape: TableShape): TableShape {
  return { ...shape, columns: shape.columns.map((column) => ({ ...column, type: "" })), checks: [] };
}

export default {
  usesDatabase: true,
  async *checks({ dir, databaseUrl }) {
    const database = connect(databaseUrl, { alias: "orm-schema" });
    const apps = modelsByApp(dir);
    const models = Object.values(apps).flat();
    const all = readCases<SchemaCase>(dir, "orm-schema").filter(({ app }) => app !== null && app in apps);
    const own = all.filter(({ group }) => group === database.dialect.name);
    // The cases have no MySQL, so there the tables are held to all that does not depend on the database.
    const cases = own.length > 0 ? own : all.filter(({ group }) => group === "sqlite");
    const compared = own.length > 0 ? normalized : (shape: TableShape): object => normalized(portable(shape));
    try {
      await createTables(models, database);
      const tables = await introspect(database);
      for (const expected of cases) {
        const table = tables.find(({ name }) => name === expected.table);
        yield {
          id: own.length > 0 ? expected.id : `${database.dialect.name}/${expected.table} (without types and checks)`,
          run() {
            ok(table, `The table ${expected.table} was not made.`);
            deepStrictEqual(compared(shapeOf(table)), compared(expected));
          },
        };
      }
    } finally {
      await dropTables(models, database).finally(() => database.close());
    }
  },
} satisfies Suite;
