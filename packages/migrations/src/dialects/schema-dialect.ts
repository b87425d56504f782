import type { Column } from "@quintette/fields";
import type { Database } from "@quintette/models";
import type { Dialect } from "@quintette/models/dialect";
import type { Session } from "../schema/session.js";
import type { Item, LiveItem, LiveTable, Table, TableColumn } from "../schema/table.js";

/** A column to add (no `before`), drop (no `after`) or change. It has its new name already. */
export interface ColumnEdit {
  readonly before?: TableColumn;
  readonly after?: TableColumn;
  /** A literal for the rows that have no value. */
  readonly fill?: string;
  /** A spare column that holds all its new values, and that is to be dropped. */
  readonly staged?: string;
}

/** What is left to do to a table once it and its columns have been renamed. */
export interface TableEdit {
  readonly before: Table;
  readonly after: Table;
  readonly columns: readonly ColumnEdit[];
  readonly newPrimaryKey: boolean;
  /** The table as it was found. Absent when statements are only listed. */
  readonly live?: LiveTable;
  /** The present name of a column of `before`, `live` or `dropped`. */
  readonly newName: (name: string) => string;
  /** What `dropItems` has been given, and `addItems` will be. */
  readonly dropped: readonly LiveItem[];
  readonly added: readonly Item[];
}

export interface ItemContext {
  readonly dialect: Dialect;
  /** Without blocking writes, and outside any transaction. Only where `concurrentIndexes` is set. */
  readonly concurrently: boolean;
}

/**
 * How one database's schema is read and changed. A dialect of your own brings one as its `schema`.
 *
 * @example
 * connect(url, { dialect: { ...postgresDialect, name: "mine", schema: { ...postgresSchema, withLock: myLock } } });
 */
export interface SchemaDialect {
  /** A foreign key cannot be without an index on its column. */
  readonly foreignKeysNeedIndexes: boolean;
  readonly concurrentIndexes: boolean;
  /** `withLock` does nothing, because write transactions exclude each other. Every migration is then atomic. */
  readonly locksByTransaction: boolean;
  /** Statements that must follow a change of rows before the schema can change again. */
  readonly afterDataChange: readonly string[];
  /** What `transaction` does around a migration, for SQL that is printed to be run by hand. */
  readonly aroundScript?: { readonly before: readonly string[]; readonly after: readonly string[] };

  /** The check that a column's kind calls for. */
  columnCheck(column: TableColumn, dialect: Dialect): string | undefined;
  /** The operator class of a second index that serves `like`. */
  patternClass?(column: TableColumn): string | undefined;
  /** The nearest thing to an item that the database can make, if there is any. */
  adaptItem(item: Item, columns: readonly TableColumn[]): Item | undefined;

  /** Makes the table, with any items that `addItems` leaves out. */
  createTable(table: Table, dialect: Dialect): string[];
  renameTable(from: string, to: string, dialect: Dialect): string[];
  alterTable(edit: TableEdit, session: Session): Promise<void>;
  addItems(table: string, items: readonly Item[], context: ItemContext): string[];
  dropItems(table: string, items: readonly LiveItem[], context: ItemContext): string[];
  /** Gives nothing when the item has to be dropped and made again. */
  renameItem(table: string, item: LiveItem, name: string, dialect: Dialect): string[] | undefined;
  /** Moves the counter of an automatic key past the largest key, where inserts do not. */
  advanceCounter(table: string, column: string, dialect: Dialect): string[];

  tableNames(database: Database): Promise<string[]>;
  /** Leaves out the tables that do not exist. */
  introspect(database: Database, names: readonly string[]): Promise<LiveTable[]>;
  /** Reads a type as introspection or `columnType` spells it. */
  parseType(type: string): Column | undefined;

  /** Keeps other processes from migrating during `work`. The lock must end with the connection. */
  withLock<T>(database: Database, work: () => Promise<T>, onWait: () => void): Promise<T>;
  /** Runs `work` in a transaction in which the schema may change. */
  transaction<T>(database: Database, work: () => Promise<T>, onWait: () => void): Promise<T>;
  /** Whether a statement failed because its work is done already. It is asked where a change of schema is not undone. */
  failedAsRepeat?(error: unknown): boolean;
  /** Inside a transaction, lets `work` write rows before those that they point at. */
  deferForeignKeys<T>(database: Database, work: () => Promise<T>): Promise<T>;
}

declare module "@quintette/models/dialect" {
  interface Dialect {
    /** How migrations work on it. The built-in dialects need none. */
    readonly schema?: SchemaDialect;
  }
}
