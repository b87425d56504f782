import type { SchemaDialect } from "../dialects/schema-dialect.js";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { compareItems } from "./compare-items.js";
import { type ColumnPair, isManaged, type SchemaChange } from "./compare-tables.js";
import { planMovedLinks } from "./move-links.js";
import { columnEdits, locate, planTable, type TablePlan } from "./plan-table.js";
import { executeAll, type Session } from "./session.js";
import { stageValues } from "./stage-values.js";
import type { ItemKind, LiveItem, Table } from "./table.js";
import { type ValueOptions, type ValuePlan, ValuePlanner } from "./value-planner.js";

export interface ChangeOptions extends ValueOptions {
  readonly concurrently?: boolean;
}

function pick<T extends { kind: ItemKind }>(items: readonly T[], foreignKeys: boolean): T[] {
  return items.filter(({ kind }) => (kind === "foreignKey") === foreignKeys);
}

async function planTables(
  session: Session,
  schema: SchemaDialect,
  change: SchemaChange,
  options: ValueOptions,
): Promise<TablePlan[]> {
  const planner = new ValuePlanner(session, change, options);
  const values = new Map<ColumnPair, ValuePlan>();
  for (const pair of change.kept.filter(isManaged)) {
    for (const column of pair.columns) values.set(column, await planner.plan(pair, column));
  }
  const rewritten = (column: ColumnPair): boolean => values.get(column)?.rows !== undefined;
  const plans: TablePlan[] = [];
  for (const [pair, items] of compareItems(change, {
    rewritten,
    foreignKeysNeedIndexes: schema.foreignKeysNeedIndexes,
  })) {
    const plan = await planTable(session, schema, pair, items, columnEdits(pair, values, session));
    if (plan) plans.push(plan);
  }
  for (const { pair, edit } of plans) {
    for (const column of pair.columns) {
      const { rows, relaxed } = values.get(column)!;
      if (rows) await stageValues(session, edit, column.after!, rows);
      if (relaxed)
        session.notify(`${column.after!.field.label} allows NULL for now, since some rows have no value for it`);
    }
  }
  return plans;
}

/** The foreign keys that would stop tables from being dropped one after another. */
async function keysAmong(
  session: Session,
  schema: SchemaDialect,
  tables: readonly Table[],
): Promise<Map<Table, LiveItem[]>> {
  const keys = new Map<Table, LiveItem[]>();
  const names = tables.map(({ name }) => name);
  for (const table of tables) {
    const items = table.items.filter(
      ({ target }) => target && target.table !== table.name && names.includes(target.table),
    );
    if (items.length === 0) continue;
    const [live] = session.database ? await schema.introspect(session.database, [table.name]) : [];
    keys.set(
      table,
      items.flatMap((item) => locate(item, table, live) ?? []),
    );
  }
  return keys;
}

function renameStatements({ pair, renames }: TablePlan, schema: SchemaDialect, { dialect }: Session): string[] {
  const moved =
    pair.before.name === pair.after.name ? [] : schema.renameTable(pair.before.name, pair.after.name, dialect);
  const columns = pair.columns.flatMap(({ before, after }) =>
    before && after && before.name !== after.name
      ? `ALTER TABLE ${dialect.quote(pair.after.name)} RENAME COLUMN ${dialect.quote(before.name)} TO ${dialect.quote(after.name)}`
      : [],
  );
  return [...moved, ...columns, ...renames];
}

/** Takes the database from one set of tables to another. All reading and checking comes before the first statement. */
export async function applyChange(session: Session, change: SchemaChange, options: ChangeOptions = {}): Promise<void> {
  const { dialect } = session;
  const schema = schemaDialectOf(dialect);
  const run = (statements: readonly string[]): Promise<void> => executeAll(session, statements);
  const links = await planMovedLinks(session, change);
  const doomedKeys = await keysAmong(session, schema, change.dropped);
  const plans = await planTables(session, schema, change, options);
  const context = { dialect, concurrently: options.concurrently ?? false };

  for (const foreignKeys of [true, false]) {
    for (const { edit } of plans)
      await run(schema.dropItems(edit.before.name, pick(edit.dropped, foreignKeys), context));
  }
  for (const plan of plans) await run(renameStatements(plan, schema, session));
  for (const table of change.created) await run(schema.createTable(table, dialect));
  for (const { edit } of plans) await schema.alterTable(edit, session);
  const additions = [
    ...change.created.map((table) => ({ after: table, added: table.items })),
    ...plans.map(({ edit }) => edit),
  ];
  for (const foreignKeys of [false, true]) {
    for (const { after, added } of additions) await run(schema.addItems(after.name, pick(added, foreignKeys), context));
  }
  await run(links.flatMap((statement) => [statement, ...schema.afterDataChange]));
  for (const [table, keys] of doomedKeys) await run(schema.dropItems(table.name, keys, context));
  await run(change.dropped.map(({ name }) => `DROP TABLE ${dialect.quote(name)}`));

  const known = new Set(change.kept.flatMap(({ before }) => before.unsupported));
  for (const table of [...change.created, ...change.kept.map(({ after }) => after)]) {
    for (const name of table.unsupported.filter((each) => !known.has(each))) {
      session.notify(`This database cannot make ${name} of ${table.key}, so it is left out and not enforced`);
    }
  }
}
