import type { Database } from "@quintette/models";
import { MigrationError } from "../../errors.js";
import type { SchemaDialect } from "../schema-dialect.js";
import { parseType, renameTable, withoutExtras } from "../standard.js";
import { defineTable, isBuiltIn, tableSql } from "./edit-definition.js";
import { createIndexes } from "./indexes.js";
import { introspect, tableNames } from "./introspect.js";
import { alterTable } from "./rebuild.js";

/** Another process may be migrating for much longer than the busy timeout. */
async function whenFree<T>(database: Database, work: () => Promise<T>, onWait: () => void): Promise<T> {
  for (let tries = 0; ; tries++) {
    let begun = false;
    try {
      return await database.atomic(() => {
        begun = true;
        return work();
      });
    } catch (error) {
      if (begun || (error as { code?: string }).code !== "database_locked") throw error;
      if (tries === 0) onWait();
    }
  }
}

function transaction<T>(database: Database, work: () => Promise<T>, onWait: () => void): Promise<T> {
  return database.withConnection(async () => {
    await database.script("PRAGMA foreign_keys = OFF");
    // Inside a transaction the pragma does nothing, and dropping a rebuilt table would then delete its children.
    if ((await database.rows("PRAGMA foreign_keys"))[0]![0] !== 0) {
      throw new MigrationError(
        "not_supported",
        "SQLite cannot migrate inside a transaction. Call migrate() outside atomic().",
      );
    }
    try {
      return await whenFree(database, work, onWait);
    } finally {
      await database.script("PRAGMA foreign_keys = ON; PRAGMA legacy_alter_table = OFF");
    }
  });
}

/**
 * How migrations work on SQLite.
 *
 * @example
 * const dialect = { ...sqliteDialect, name: "mine", schema: sqliteSchema };
 */
export const sqliteSchema: SchemaDialect = {
  foreignKeysNeedIndexes: false,
  concurrentIndexes: false,
  locksByTransaction: true,
  afterDataChange: [],
  aroundScript: {
    before: ["PRAGMA foreign_keys = OFF"],
    after: ["PRAGMA foreign_key_check", "PRAGMA foreign_keys = ON"],
  },

  columnCheck({ name, storage }, dialect) {
    const column = dialect.quote(name);
    if (storage.kind === "json") return `(JSON_VALID(${column}) OR ${column} IS NULL)`;
    return storage.unsigned ? `${column} >= 0` : undefined;
  },
  adaptItem: withoutExtras,

  createTable: (table, dialect) => [tableSql(table.name, defineTable(table, dialect), dialect)],
  // Names that differ only in case count as the same, so such a rename goes by way of a third.
  renameTable: (from, to, dialect) =>
    from.toLowerCase() === to.toLowerCase()
      ? [...renameTable(from, `new__${to}`, dialect), ...renameTable(`new__${to}`, to, dialect)]
      : renameTable(from, to, dialect),
  alterTable,
  addItems: (table, items, { dialect }) => createIndexes(table, items, dialect),
  dropItems: (_table, items, { dialect }) =>
    items.filter((item) => !isBuiltIn(item) && item.name !== "").map(({ name }) => `DROP INDEX ${dialect.quote(name)}`),
  renameItem: (_table, item) => (item.name === "" || item.kind === "foreignKey" ? [] : undefined),
  advanceCounter: () => [],

  tableNames,
  introspect,
  parseType,

  withLock: (_database, work) => work(),
  transaction,
  deferForeignKeys: (database, work) => database.script("PRAGMA defer_foreign_keys = ON").then(work),
};
