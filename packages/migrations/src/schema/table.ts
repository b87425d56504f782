import type { Column } from "@quintette/fields";
import type { ModelField } from "@quintette/models/registry";

export interface TableColumn {
  /** What identifies the column when its name changes. */
  readonly key: string;
  readonly name: string;
  /** Its type in the dialect's spelling. */
  readonly type: string;
  readonly storage: Column;
  readonly null: boolean;
  readonly auto: boolean;
  readonly comment?: string;
  readonly field: ModelField;
  /** The keys of the table and column that it points at, with or without a constraint. */
  readonly target?: { readonly table: string; readonly column: string };
}

export type ItemKind = "index" | "unique" | "check" | "foreignKey";

/** A part of an index: a column, or an expression as SQL. */
export interface IndexTerm {
  readonly column?: string;
  readonly sql?: string;
  readonly descending?: boolean;
  readonly nulls?: "first" | "last";
}

/** An index or a constraint. */
export interface Item {
  readonly kind: ItemKind;
  readonly name: string;
  /** Every column that it involves. */
  readonly columns: readonly string[];
  /** It follows from a field, as opposed to the model's options. */
  readonly implied?: boolean;
  readonly terms?: readonly IndexTerm[];
  /** The SQL of a check, or of the condition of a partial index. */
  readonly condition?: string;
  readonly include?: readonly string[];
  readonly operatorClass?: string;
  readonly deferrable?: "deferred" | "immediate";
  readonly nullsDistinct?: boolean;
  readonly tablespace?: string;
  readonly target?: { readonly table: string; readonly column: string };
}

/** The table that a model calls for. */
export interface Table {
  /** The model's label or, for the links of a many-to-many field, the field's. */
  readonly key: string;
  readonly name: string;
  readonly managed: boolean;
  readonly columns: readonly TableColumn[];
  readonly primaryKey: TableColumn;
  readonly items: readonly Item[];
  readonly tablespace?: string;
  /** The names of the declared indexes and constraints that this database cannot make. */
  readonly unsupported: readonly string[];
}

export interface LiveColumn {
  readonly name: string;
  /** In the database's own spelling, in lower case. */
  readonly type: string;
  readonly null: boolean;
  readonly autoIncrement: boolean;
  /** The database fills it when an insert leaves it out. */
  readonly hasDefault: boolean;
  /** The database computes it from other columns, and refuses any value for it. */
  readonly generated?: boolean;
}

export interface LiveItem {
  readonly kind: ItemKind;
  /** Empty when the database keeps no name for it. */
  readonly name: string;
  readonly columns: readonly string[];
  /** Its SQL, for a check and for an index with a condition, an expression or a direction. */
  readonly definition?: string;
  /** It is part of the table's definition, as opposed to an index that stands by itself. */
  readonly constraint: boolean;
  readonly operatorClass?: string;
  /** An index whose concurrent build failed. */
  readonly invalid?: boolean;
  readonly target?: { readonly table: string; readonly columns: readonly string[] };
}

/** A table as the database reports it. */
export interface LiveTable {
  readonly name: string;
  readonly columns: readonly LiveColumn[];
  readonly primaryKey: readonly string[];
  readonly primaryKeyName?: string;
  readonly items: readonly LiveItem[];
}

/** Whether an index or unique constraint is over whole columns, for all rows, in rising order. */
export function isPlain({ terms = [], condition }: Item): boolean {
  return condition === undefined && terms.every((term) => term.column !== undefined && !term.descending);
}

export function sameList(first: readonly string[], second: readonly string[]): boolean {
  return first.length === second.length && first.every((name, index) => name === second[index]);
}

/** Whether a made-up value for a column, given by its key, could break a constraint. */
export function isConstrained({ columns, items }: Table, key: string): boolean {
  const name = columns.find((column) => column.key === key)?.name ?? "";
  return items.some(
    ({ kind, implied, columns: names }) => names.includes(name) && kind !== "index" && !(implied && kind === "check"),
  );
}
