import type { Dialect } from "@quintette/models/dialect";
import { executeAll } from "../../schema/session.js";
import { isPlain, type Item } from "../../schema/table.js";
import type { ItemContext, SchemaDialect } from "../schema-dialect.js";
import {
  DEFERRED,
  indexTerms,
  namedConstraint,
  parseType,
  quoteAll,
  renameTable,
  withPolledLock,
} from "../standard.js";
import { advanceCounter, alterStatements, columnDefinition, commentOn, FLUSH } from "./columns.js";
import { introspect, tableNames } from "./introspect.js";

/** Any number would do, but every version has to use the same. */
const LOCK = 0x7175696e74;

function tablespace(name: string | undefined, dialect: Dialect, prefix = ""): string {
  return name === undefined ? "" : ` ${prefix}TABLESPACE ${dialect.quote(name)}`;
}

function addItem(table: string, item: Item, { dialect, concurrently }: ItemContext): string[] {
  const [on, name] = [dialect.quote(table), dialect.quote(item.name)];
  const add = `ALTER TABLE ${on} ADD`;
  if (item.kind === "check") return [`${add} ${namedConstraint(item, dialect)}`];
  if (item.kind === "foreignKey") return [`${add} ${namedConstraint(item, dialect)}${DEFERRED}`];
  const terms =
    indexTerms(item, dialect) + (item.include?.length ? ` INCLUDE (${quoteAll(item.include, dialect)})` : "");
  const nulls = item.nullsDistinct === false ? " NULLS NOT DISTINCT" : "";
  const deferrable = item.deferrable ? ` DEFERRABLE INITIALLY ${item.deferrable.toUpperCase()}` : "";
  const isConstraint = item.kind === "unique" && isPlain(item);
  if (isConstraint && !concurrently) {
    const space = tablespace(item.tablespace, dialect, "USING INDEX ");
    return [`${add} CONSTRAINT ${name} UNIQUE${nulls} ${terms}${space}${deferrable}`];
  }
  const create =
    `CREATE ${item.kind === "unique" ? "UNIQUE " : ""}INDEX ${concurrently ? "CONCURRENTLY " : ""}${name} ON ${on} ` +
    `${terms}${nulls}${tablespace(item.tablespace, dialect)}${item.condition ? ` WHERE ${item.condition}` : ""}`;
  return isConstraint ? [create, `${add} CONSTRAINT ${name} UNIQUE USING INDEX ${name}${deferrable}`] : [create];
}

/**
 * How migrations work on PostgreSQL.
 *
 * @example
 * const dialect = { ...postgresDialect, name: "mine", schema: postgresSchema };
 */
export const postgresSchema: SchemaDialect = {
  foreignKeysNeedIndexes: false,
  concurrentIndexes: true,
  locksByTransaction: false,
  afterDataChange: [FLUSH],

  columnCheck: ({ name, storage }, dialect) => (storage.unsigned ? `${dialect.quote(name)} >= 0` : undefined),
  patternClass: ({ type }) => /^(varchar|text)(\(\d+\))?$/.exec(type)?.[1]?.concat("_pattern_ops"),
  adaptItem: (item) => item,

  createTable(table, dialect) {
    const columns = table.columns.map(
      (column) => columnDefinition(column, dialect) + (column === table.primaryKey ? " PRIMARY KEY" : ""),
    );
    return [
      `CREATE TABLE ${dialect.quote(table.name)} (${columns.join(", ")})${tablespace(table.tablespace, dialect)}`,
      ...table.columns.filter(({ comment }) => comment).map((column) => commentOn(table.name, column, dialect)),
    ];
  },
  renameTable,
  alterTable: (edit, session) => executeAll(session, alterStatements(edit, session.dialect)),
  addItems: (table, items, context) => items.flatMap((item) => addItem(table, item, context)),
  dropItems: (table, items, { dialect, concurrently }) =>
    items.map(({ name, constraint }) =>
      constraint
        ? `ALTER TABLE ${dialect.quote(table)} DROP CONSTRAINT ${dialect.quote(name)}`
        : `DROP INDEX ${concurrently ? "CONCURRENTLY " : ""}${dialect.quote(name)}`,
    ),
  renameItem: (table, item, name, dialect) => [
    item.constraint
      ? `ALTER TABLE ${dialect.quote(table)} RENAME CONSTRAINT ${dialect.quote(item.name)} TO ${dialect.quote(name)}`
      : `ALTER INDEX ${dialect.quote(item.name)} RENAME TO ${dialect.quote(name)}`,
  ],
  advanceCounter,

  tableNames,
  introspect,
  parseType,

  withLock(database, work, onWait) {
    const take = async (): Promise<boolean> =>
      (await database.rows(`SELECT pg_try_advisory_lock(${LOCK})`))[0]![0] === true;
    return withPolledLock({ take, release: () => database.script(`SELECT pg_advisory_unlock(${LOCK})`) }, work, onWait);
  },
  transaction: (database, work) => database.atomic(work),
  deferForeignKeys: (database, work) => database.script("SET CONSTRAINTS ALL DEFERRED").then(work),
};
