import type { Table, TableColumn } from "./table.js";

/** New labels by old ones, of models (`blog.Post`) and fields (`blog.Post.title`). */
export type Renames = ReadonlyMap<string, string>;

/** A column that is added has no `before`, and one that is dropped has no `after`. */
export interface ColumnPair {
  readonly before?: TableColumn;
  readonly after?: TableColumn;
}

export interface TablePair {
  readonly before: Table;
  readonly after: Table;
  readonly columns: readonly ColumnPair[];
}

export interface SchemaChange {
  readonly created: readonly Table[];
  readonly dropped: readonly Table[];
  /** The tables on both sides, changed or not. */
  readonly kept: readonly TablePair[];
}

/** Pairs what is left after each test with the next one. */
function pairUp<T>(
  before: readonly T[],
  after: readonly T[],
  tests: readonly ((before: T, after: T) => boolean)[],
): { before?: T; after?: T }[] {
  const origins = new Map<T, T>();
  const left = new Set(before);
  for (const test of tests) {
    for (const old of left) {
      const match = after.find((each) => !origins.has(each) && test(old, each));
      if (!match) continue;
      origins.set(match, old);
      left.delete(old);
    }
  }
  return [
    ...after.map((each) => ({ before: origins.get(each), after: each })),
    ...[...left].map((each) => ({ before: each })),
  ];
}

export function compareTables(before: readonly Table[], after: readonly Table[], renames: Renames): SchemaChange {
  const renamed = (key: string): string =>
    renames.get(key) ?? key.replace(/^[^.]+\.[^.]+/, (model) => renames.get(model) ?? model);
  const pairColumns = (old: Table, table: Table): ColumnPair[] =>
    pairUp(old.columns, table.columns, [
      (first, second) => renamed(`${old.key}.${first.key}`) === `${table.key}.${second.key}`,
      (first, second) => first.name === second.name,
      // The link to a parent is named after the parent, and follows when that is renamed.
      (first, second) => !!first.field.options.parentLink && renamed(first.target!.table) === second.target?.table,
    ]);
  const change = { created: [] as Table[], dropped: [] as Table[], kept: [] as TablePair[] };
  for (const pair of pairUp(before, after, [(old, table) => renamed(old.key) === table.key])) {
    if (pair.before && pair.after) {
      change.kept.push({ before: pair.before, after: pair.after, columns: pairColumns(pair.before, pair.after) });
    } else if (pair.after?.managed) change.created.push(pair.after);
    else if (pair.before?.managed) change.dropped.push(pair.before);
  }
  return change;
}

export function isManaged({ before, after }: TablePair): boolean {
  return before.managed && after.managed;
}

export function movesPrimaryKey({ before, after, columns }: TablePair): boolean {
  return columns.find((pair) => pair.after === after.primaryKey)?.before !== before.primaryKey;
}

/** The kept table that a column points at, before and after. */
export function keptTarget({ kept }: SchemaChange, { before, after }: ColumnPair): TablePair | undefined {
  return kept.find((pair) => pair.before.key === before?.target?.table && pair.after.key === after?.target?.table);
}

/** The tables of links that give way to a through model of the user's own, or take over from one. */
export function movedLinks({ created, dropped, kept }: SchemaChange): { from: TableColumn[]; to: TableColumn[] }[] {
  const sides = (links: Table, side: "before" | "after"): [TableColumn[], TableColumn[]] | undefined => {
    const served = links.primaryKey.field.meta.autoCreatedBy;
    const owner = kept.find((pair) => pair[side].key === served?.meta.label)?.[side].primaryKey.field.meta;
    const through = owner?.localManyToMany.find(({ name }) => name === served?.name)?.relation?.through;
    const explicit = kept.find((pair) => pair[side].key === through?.meta.label)?.[side];
    if (!through || !explicit) return undefined;
    const pick = ({ columns }: Table, keys: string[]): TableColumn[] =>
      keys.map((key) => columns.find((column) => column.key === key)!);
    return [pick(links, ["from", "to"]), pick(explicit, [through.source.name, through.target.name])];
  };
  return [
    ...dropped.map((links) => sides(links, "after")),
    ...created.map((links) => sides(links, "before")?.reverse()),
  ].flatMap((ends) => (ends ? [{ from: ends[0]!, to: ends[1]! }] : []));
}
