import { type Dialect, postgresDialect } from "@quintette/models/dialect";
import { compareItems } from "../../schema/compare-items.js";
import { movesPrimaryKey, type SchemaChange, type TablePair } from "../../schema/compare-tables.js";
import { isText, isWidening } from "../../schema/kinds.js";
import type { Item, TableColumn } from "../../schema/table.js";

/** Describes tables when there is no database. PostgreSQL can make everything that a model can declare. */
export const planningDialect: Dialect = {
  ...postgresDialect,
  capabilities: { ...postgresDialect.capabilities, maxNameLength: Infinity },
};

const NOT_VALID = "add it as NOT VALID with runSql and stateOnly, and VALIDATE it in a later migration";

function rewrites(before: TableColumn, after: TableColumn): boolean {
  if (before.type === after.type) return false;
  const sameScale = after.storage.kind === "decimal" && before.storage.decimalPlaces === after.storage.decimalPlaces;
  return !(isWidening(before.storage, after.storage) && (isText(after.storage) || sameScale));
}

function itemLock(item: Item, concurrently: boolean): [what: string, safer: string] | undefined {
  const columns = item.columns.join(", ");
  if (item.kind === "foreignKey")
    return [`blocks writes to it and to ${item.target!.table} while it checks ${columns}`, NOT_VALID];
  if (item.kind === "check") return [`blocks reads and writes while it checks ${columns}`, NOT_VALID];
  if (concurrently) return undefined;
  const list = item.kind === "unique" ? "constraints" : "indexes";
  const declare = item.implied || item.name.endsWith("_uniq") ? `declare it in the model's ${list} and ` : "";
  return [`blocks writes while it builds the index on ${columns}`, `${declare}use makemigrations --concurrently`];
}

function tableLocks(pair: TablePair, added: readonly Item[], concurrently: boolean): [string, string][] {
  const locks: [string, string][] = [];
  for (const { before, after } of pair.columns) {
    if (!before || !after) continue;
    if (rewrites(before, after)) {
      const safer =
        "add a new field, copy the values in batches with runCode and atomic: false, then remove the old one";
      locks.push([`blocks reads and writes while it rewrites the table for ${after.name}`, safer]);
    } else if (before.null && !after.null) {
      const safer = `first add CHECK (${after.name} IS NOT NULL) NOT VALID with runSql, and VALIDATE it in a migration of its own`;
      locks.push([`blocks reads and writes while it looks for NULL in ${after.name}`, safer]);
    }
  }
  if (movesPrimaryKey(pair))
    locks.push(["blocks reads and writes while it builds the primary key", "run it while the site is down"]);
  // A rewrite covers the indexes and constraints that are made again with it.
  return locks.length > 0
    ? locks
    : added.map((item) => itemLock(item, concurrently)).filter((lock) => lock !== undefined);
}

/** What would hold a lock for as long as it takes to read a whole table, by the table's key. */
export function lockWarnings(change: SchemaChange, concurrently: boolean): [table: string, warning: string][] {
  const items = compareItems(change, { rewritten: () => false, foreignKeysNeedIndexes: false });
  return [...items].flatMap(([pair, { added }]) =>
    tableLocks(pair, added, concurrently).map(([what, safer]): [string, string] => [
      pair.after.key,
      `On PostgreSQL this locks ${pair.after.name}: it ${what}. If the table is large, ${safer}.`,
    ]),
  );
}
