import { type ColumnPair, isManaged, movesPrimaryKey, type SchemaChange, type TablePair } from "./compare-tables.js";
import { isPlain, type Item, type LiveItem, type LiveTable, sameList, type Table } from "./table.js";

export interface ItemChanges {
  readonly dropped: Item[];
  readonly added: Item[];
  /** Those that stay the same under another name. */
  readonly renamed: { before: Item; after: Item }[];
}

export interface ItemRules {
  /** The columns whose values are written anew. */
  readonly rewritten: (pair: ColumnPair) => boolean;
  readonly foreignKeysNeedIndexes: boolean;
}

export function newColumnName(pair: TablePair | undefined, name: string): string {
  return pair?.columns.find(({ before }) => before?.name === name)?.after?.name ?? name;
}

/** What an item does, whatever it is called. `rename` gives a column's name after the change. */
function signature(item: Item, rename: (name: string) => string, target = item.target): string {
  const terms = item.terms?.map((term) => [term.sql ?? rename(term.column!), !!term.descending, term.nulls]);
  const { kind, condition, operatorClass, deferrable, nullsDistinct, tablespace } = item;
  const traits = [kind, condition, operatorClass, deferrable, nullsDistinct, tablespace];
  return JSON.stringify([...traits, item.columns.map(rename), terms, target?.table, target?.column]);
}

function compare(pair: TablePair, before: Item[], after: Item[], keep: (item: Item) => string | false): ItemChanges {
  const changes: ItemChanges = { dropped: [], added: [...after], renamed: [] };
  const wanted = new Map(after.map((item) => [item, signature(item, (name) => name)]));
  const names = new Set(pair.before.items.map(({ name }) => name));
  for (const item of before) {
    const kept = keep(item);
    const alike = changes.added.filter((other) => wanted.get(other) === kept);
    const match = alike.find(({ name }) => name === item.name) ?? alike.find(({ name }) => !names.has(name));
    if (match) changes.added.splice(changes.added.indexOf(match), 1);
    else changes.dropped.push(item);
    if (match && match.name !== item.name) changes.renamed.push({ before: item, after: match });
  }
  return changes;
}

/** Which indexes and constraints go and come. One on a column that is rebuilt does both. */
export function compareItems(change: SchemaChange, rules: ItemRules): Map<TablePair, ItemChanges> {
  const column = (pair: TablePair, name: string): ColumnPair =>
    pair.columns.find(({ before }) => before?.name === name)!;
  const rebuilt = (pair: ColumnPair): boolean =>
    pair.before?.storage.kind !== pair.after?.storage.kind || rules.rewritten(pair);
  const retyped = (pair: ColumnPair): boolean => rebuilt(pair) || pair.before?.type !== pair.after?.type;
  const select = (table: Table, keys: boolean): Item[] =>
    table.items.filter(({ kind }) => (kind === "foreignKey") === keys);

  const result = new Map<TablePair, ItemChanges>();
  for (const pair of change.kept.filter(isManaged)) {
    const keep = (item: Item): string | false =>
      !item.columns.some((name) => rebuilt(column(pair, name))) && signature(item, (name) => newColumnName(pair, name));
    result.set(pair, compare(pair, select(pair.before, false), select(pair.after, false), keep));
  }

  const losesIndex = (pair: TablePair, name: string, anyKind: boolean): boolean =>
    (movesPrimaryKey(pair) && pair.before.primaryKey.name === name) ||
    !!result.get(pair)?.dropped.some(({ kind, columns }) => (anyKind || kind === "unique") && columns[0] === name);
  for (const [pair, changes] of result) {
    const keep = (item: Item): string | false => {
      const [name, { table, column: targetName }] = [item.columns[0]!, item.target!];
      const target = change.kept.find(({ before }) => before.name === table);
      if (retyped(column(pair, name)) || (rules.foreignKeysNeedIndexes && losesIndex(pair, name, true))) return false;
      if (target && (retyped(column(target, targetName)) || losesIndex(target, targetName, false))) return false;
      const newTarget = { table: target?.after.name ?? table, column: newColumnName(target, targetName) };
      return signature(item, (each) => newColumnName(pair, each), newTarget);
    };
    const keys = compare(pair, select(pair.before, true), select(pair.after, true), keep);
    changes.dropped.push(...keys.dropped);
    changes.added.push(...keys.added);
    changes.renamed.push(...keys.renamed);
  }
  return result;
}

/** The checks that a field type brings, as Django and this package write them. */
export const IMPLIED_CHECK = />= *\(?0\b|json_valid/i;

/** Finds an item in the database, where whatever made the table may have given it another name. */
export function findLiveItem(item: Item, table: Table, live: LiveTable): LiveItem | undefined {
  const candidates = live.items.filter(({ kind }) => kind === item.kind);
  const alike = (other: LiveItem): boolean => {
    if (!sameList(other.columns, item.columns) || table.items.some(({ name }) => name === other.name)) return false;
    if (item.kind === "check") return !!item.implied && IMPLIED_CHECK.test(other.definition ?? "");
    return other.operatorClass === item.operatorClass && isPlain(item) && other.definition === undefined;
  };
  return candidates.find(({ name }) => name === item.name) ?? candidates.find(alike);
}
