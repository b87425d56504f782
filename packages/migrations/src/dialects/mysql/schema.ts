import type { Database } from "@quintette/models";
import type { Dialect } from "@quintette/models/dialect";
import { executeAll } from "../../schema/session.js";
import type { Item, LiveItem, TableColumn } from "../../schema/table.js";
import type { ColumnEdit, SchemaDialect, TableEdit } from "../schema-dialect.js";
import { indexTerms, namedConstraint, parseType, renameTable, withoutExtras, withPolledLock } from "../standard.js";
import { introspect, tableNames } from "./introspect.js";

/** Locks belong to the whole server, and their names have at most 64 characters. */
const LOCK = "concat('quintette_migrate_', md5(database()))";

/** The errors for making a table, column, index or constraint that exists, and for changing one that does not. */
const REPEAT_ERRORS = [1050, 1051, 1054, 1060, 1061, 1091, 1146, 1176, 1826, 3822, 3940];

function columnDefinition(
  { name, type, null: nullable, auto, comment }: TableColumn,
  dialect: Dialect,
  fill?: string,
): string {
  const parts = [dialect.quote(name), type, nullable ? "NULL" : "NOT NULL"];
  if (fill !== undefined) parts.push(`DEFAULT (${fill})`);
  if (auto) parts.push("AUTO_INCREMENT");
  if (comment) parts.push(`COMMENT ${dialect.literal(comment)}`);
  return parts.join(" ");
}

/** One statement, since each is all or nothing by itself. */
function alter(table: string, clauses: readonly string[], dialect: Dialect): string[] {
  return clauses.length > 0 ? [`ALTER TABLE ${dialect.quote(table)} ${clauses.join(", ")}`] : [];
}

function columnClauses({ before, after, fill, staged }: ColumnEdit, dialect: Dialect): string[] {
  const drop = before ? [`DROP COLUMN ${dialect.quote(before.name)}`] : [];
  if (!after) return drop;
  if (staged) return [...drop, `CHANGE COLUMN ${dialect.quote(staged)} ${columnDefinition(after, dialect)}`];
  return [
    before ? `MODIFY ${columnDefinition(after, dialect)}` : `ADD COLUMN ${columnDefinition(after, dialect, fill)}`,
  ];
}

function alterStatements({ after: table, columns, newPrimaryKey }: TableEdit, dialect: Dialect): string[] {
  const [first, last]: [string[], string[]] = [[], []];
  for (const { before, after, fill } of columns) {
    if (!after || fill === undefined) continue;
    const name = dialect.quote(after.name);
    if (!before) last.push(`ALTER COLUMN ${name} DROP DEFAULT`);
    else {
      // The fill may fit the new type only.
      if (before.type !== after.type)
        first.push(...alter(table.name, [`MODIFY ${columnDefinition({ ...after, null: true }, dialect)}`], dialect));
      first.push(`UPDATE ${dialect.quote(table.name)} SET ${name} = ${fill} WHERE ${name} IS NULL`);
    }
  }
  const clauses = columns.flatMap((edit) => columnClauses(edit, dialect));
  if (newPrimaryKey || columns.some(({ after, staged }) => staged && after === table.primaryKey)) {
    clauses.unshift("DROP PRIMARY KEY");
    clauses.push(`ADD PRIMARY KEY (${dialect.quote(table.primaryKey.name)})`);
  }
  return [...first, ...alter(table.name, clauses, dialect), ...alter(table.name, last, dialect)];
}

/** Otherwise a key of 0 is silently given the next number, when it is inserted or its column becomes automatic. */
async function keepingZeros<T>(database: Database, work: () => Promise<T>): Promise<T> {
  await database.script("SET @quintette_mode = @@sql_mode, sql_mode = concat(@@sql_mode, ',NO_AUTO_VALUE_ON_ZERO')");
  try {
    return await work();
  } finally {
    // This fails only when the connection is gone, and the setting with it.
    await database.script("SET sql_mode = @quintette_mode").catch(() => undefined);
  }
}

function addClause(item: Item, dialect: Dialect): string {
  if (!item.terms) return `ADD ${namedConstraint(item, dialect)}`;
  return `ADD ${item.kind === "unique" ? "UNIQUE " : ""}INDEX ${dialect.quote(item.name)} ${indexTerms(item, dialect)}`;
}

function dropClause({ kind, name }: LiveItem, dialect: Dialect): string {
  const what = { index: "INDEX", unique: "INDEX", check: "CONSTRAINT", foreignKey: "FOREIGN KEY" }[kind];
  return `DROP ${what} ${dialect.quote(name)}`;
}

/**
 * How migrations work on MySQL and MariaDB.
 *
 * @example
 * const dialect = { ...mysqlDialect, name: "mine", schema: mysqlSchema };
 */
export const mysqlSchema: SchemaDialect = {
  foreignKeysNeedIndexes: true,
  concurrentIndexes: false,
  locksByTransaction: false,
  afterDataChange: [],

  columnCheck: () => undefined,
  adaptItem(item, columns) {
    if (!item.terms) return item;
    if (item.terms.some(({ sql }) => sql !== undefined) || (item.kind === "unique" && item.condition)) return undefined;
    const keys = item.terms.map(({ column }) => column!);
    const unbounded = columns.some(({ name, type }) => keys.includes(name) && /text|blob|json/i.test(type));
    // An index over all rows serves the same queries as a partial one.
    return unbounded && item.kind === "index"
      ? undefined
      : withoutExtras({ ...item, columns: keys, condition: undefined });
  },

  createTable({ name, columns, primaryKey }, dialect) {
    const parts = columns.map((column) => columnDefinition(column, dialect));
    return [
      `CREATE TABLE ${dialect.quote(name)} (${parts.join(", ")}, PRIMARY KEY (${dialect.quote(primaryKey.name)}))`,
    ];
  },
  renameTable,
  alterTable: (edit, session) => executeAll(session, alterStatements(edit, session.dialect)),
  addItems: (table, items, { dialect }) =>
    alter(
      table,
      items.map((item) => addClause(item, dialect)),
      dialect,
    ),
  dropItems: (table, items, { dialect }) =>
    alter(
      table,
      items.map((item) => dropClause(item, dialect)),
      dialect,
    ),
  renameItem: (table, item, name, dialect) =>
    item.constraint
      ? undefined
      : alter(table, [`RENAME INDEX ${dialect.quote(item.name)} TO ${dialect.quote(name)}`], dialect),
  advanceCounter: () => [],

  tableNames,
  introspect,
  parseType,

  withLock(database, work, onWait) {
    const take = async (): Promise<boolean> => (await database.rows(`SELECT get_lock(${LOCK}, 0)`))[0]![0] === 1;
    return withPolledLock(
      { take, release: () => database.script(`DO release_lock(${LOCK})`) },
      () => keepingZeros(database, work),
      onWait,
    );
  },
  transaction: (database, work) => database.atomic(work),
  failedAsRepeat(error) {
    const { errno = 0, message = "" } = ((error as Error).cause ?? {}) as { errno?: number; message?: string };
    return REPEAT_ERRORS.includes(errno) || message.includes("errno: 121");
  },
  async deferForeignKeys(database, work) {
    await database.script("SET foreign_key_checks = 0");
    try {
      // A savepoint, so that a failure leaves the transaction able to switch the checks on again.
      return await keepingZeros(database, () => database.atomic(work));
    } finally {
      await database.script("SET foreign_key_checks = 1");
    }
  },
};
