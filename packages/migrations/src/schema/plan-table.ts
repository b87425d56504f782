import type { ColumnEdit, SchemaDialect, TableEdit } from "../dialects/schema-dialect.js";
import { findLiveItem, type ItemChanges, newColumnName } from "./compare-items.js";
import { type ColumnPair, movesPrimaryKey, type TablePair } from "./compare-tables.js";
import type { Session } from "./session.js";
import { stagingName } from "./stage-values.js";
import { isPlain, type Item, type LiveItem, type LiveTable, sameList, type Table } from "./table.js";
import type { ValuePlan } from "./value-planner.js";

/** All that is to be done to one table, with its items under the names that the database has for them. */
export interface TablePlan {
  readonly pair: TablePair;
  readonly renames: readonly string[];
  readonly edit: TableEdit;
}

/** The item as the database has it. With no database to ask, as this package would have made it. */
export function locate(item: Item, table: Table, live: LiveTable | undefined): LiveItem | undefined {
  if (live) return findLiveItem(item, table, live);
  const constraint = item.kind === "check" || item.kind === "foreignKey" || (item.kind === "unique" && isPlain(item));
  return { kind: item.kind, name: item.name, columns: item.columns, definition: item.condition, constraint };
}

export function columnEdits(pair: TablePair, values: Map<ColumnPair, ValuePlan>, { dialect }: Session): ColumnEdit[] {
  return pair.columns.flatMap((column) => {
    const { fill, rows, relaxed } = values.get(column) ?? {};
    const after = column.after && relaxed ? { ...column.after, null: true } : column.after;
    const before = column.before && { ...column.before, name: after?.name ?? column.before.name };
    const same =
      before?.type === after?.type &&
      before?.null === after?.null &&
      before?.auto === after?.auto &&
      before?.comment === after?.comment;
    if (same && !rows) return [];
    return {
      before,
      after,
      fill: fill === undefined ? undefined : dialect.literal(fill),
      staged: rows && stagingName(after!),
    };
  });
}

/** Gives nothing for a table that stays as it is. */
export async function planTable(
  session: Session,
  schema: SchemaDialect,
  pair: TablePair,
  items: ItemChanges,
  columns: readonly ColumnEdit[],
): Promise<TablePlan | undefined> {
  const { before, after } = pair;
  const newPrimaryKey = movesPrimaryKey(pair);
  const count = columns.length + items.added.length + items.dropped.length + items.renamed.length;
  const renamed = before.name !== after.name || pair.columns.some((each) => each.before?.name !== each.after?.name);
  if (count === 0 && !newPrimaryKey && !renamed && before.tablespace === after.tablespace) return undefined;

  const [live] = session.database ? await schema.introspect(session.database, [before.name]) : [];
  const dropped = items.dropped.flatMap((item) => locate(item, before, live) ?? []);
  const added = [...items.added];
  const renames: string[] = [];
  for (const item of items.renamed) {
    const found = locate(item.before, before, live);
    if (found?.name === item.after.name) continue;
    const statements = found && schema.renameItem(after.name, found, item.after.name, session.dialect);
    if (found && !statements) dropped.push(found);
    if (statements) renames.push(...statements);
    else added.push(item.after);
  }
  const existing = (item: Item): LiveItem | undefined =>
    live?.items.find((other) => other.name === item.name && other.kind === item.kind && !dropped.includes(other));
  dropped.push(...added.flatMap((item) => existing(item) ?? []).filter(({ invalid }) => invalid));
  const edit: TableEdit = {
    before,
    after,
    columns,
    newPrimaryKey,
    live,
    newName: (name) => newColumnName(pair, name),
    dropped,
    // An adopted table, or an interrupted concurrent build, may have the very item already.
    added: added.filter((item) => !sameList(existing(item)?.columns ?? [], item.columns)),
  };
  return { pair, renames, edit };
}
