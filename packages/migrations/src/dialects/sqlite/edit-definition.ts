import type { Dialect } from "@quintette/models/dialect";
import { type Item, type LiveItem, sameList, type Table, type TableColumn } from "../../schema/table.js";
import type { TableEdit } from "../schema-dialect.js";
import { DEFERRED, namedConstraint, references } from "../standard.js";
import { type Clause, type ColumnDefinition, parseClause, type TableDefinition } from "./definition.js";

const CLAUSE_KINDS = { index: "", unique: "unique", check: "check", foreignKey: "references" };

/** Checks and foreign keys cannot be added to a table that exists. */
export function isBuiltIn({ kind }: Item | LiveItem): boolean {
  return kind === "check" || kind === "foreignKey";
}

function itemClauses(column: string, items: readonly Item[], dialect: Dialect): Clause[] {
  return items
    .filter((item) => isBuiltIn(item) && item.implied && item.columns[0] === column)
    .map((item) => parseClause(item.target ? references(item, dialect) + DEFERRED : `CHECK (${item.condition})`));
}

function tableClauses(items: readonly Item[], dialect: Dialect): Clause[] {
  return items
    .filter((item) => isBuiltIn(item) && !item.implied)
    .map((item) => parseClause(namedConstraint(item, dialect)));
}

function ownClauses(column: TableColumn, table: Table): Clause[] {
  const key = column.name === table.primaryKey.name ? [`PRIMARY KEY${column.auto ? " AUTOINCREMENT" : ""}`] : [];
  return [column.null ? "NULL" : "NOT NULL", ...key].map(parseClause);
}

export function defineColumn(column: TableColumn, table: Table, dialect: Dialect): ColumnDefinition {
  const clauses = [...ownClauses(column, table), ...itemClauses(column.name, table.items, dialect)];
  return { name: column.name, type: column.type, clauses };
}

export function defineTable(table: Table, dialect: Dialect): TableDefinition {
  const columns = table.columns.map((column) => defineColumn(column, table, dialect));
  return { columns, constraints: tableClauses(table.items, dialect), options: "" };
}

export function columnSql({ name, type, clauses }: ColumnDefinition, dialect: Dialect): string {
  return [dialect.quote(name), type, ...clauses.map(({ sql }) => sql)].join(" ");
}

export function tableSql(name: string, { columns, constraints, options }: TableDefinition, dialect: Dialect): string {
  const parts = [...columns.map((column) => columnSql(column, dialect)), ...constraints.map(({ sql }) => sql)];
  return `CREATE TABLE ${dialect.quote(name)} (${parts.join(", ")})${options}`;
}

/** Changes only what the edit names, so that columns, defaults and constraints which no model declares survive. */
export function editDefinition(found: TableDefinition, edit: TableEdit, dialect: Dialect): TableDefinition {
  const { before, after, newPrimaryKey, newName } = edit;
  const gone = edit.columns.flatMap((column) => column.staged ?? (column.after ? [] : column.before!.name));
  const isDropped = (clause: Clause, owner?: string): boolean =>
    edit.dropped.some((item) => {
      if (!item.constraint || CLAUSE_KINDS[item.kind] !== clause.kind) return false;
      const columns = item.columns.map(newName);
      if (item.kind !== "check") return sameList(owner === undefined ? clause.mentions : [owner], columns);
      return item.name ? clause.name === item.name : !clause.name && clause.mentions.includes(columns[0]!);
    });
  const keyChanges = newPrimaryKey || edit.columns.some((column) => column.after === after.primaryKey);

  const editColumn = (column: ColumnDefinition): ColumnDefinition => {
    const isKey = column.name === newName(before.primaryKey.name) || column.name === after.primaryKey.name;
    const changed =
      edit.columns.find((each) => each.after?.name === column.name)?.after ??
      (isKey && keyChanges ? after.columns.find(({ name }) => name === column.name) : undefined);
    const kept = column.clauses.filter(
      (clause) =>
        !isDropped(clause, column.name) && !(changed && (clause.kind === "null" || clause.kind === "primary")),
    );
    const clauses = [
      ...(changed ? ownClauses(changed, after) : []),
      ...kept,
      ...itemClauses(column.name, edit.added, dialect),
    ];
    return { name: column.name, type: changed?.type ?? column.type, clauses };
  };
  const keepConstraint = (clause: Clause): boolean =>
    !isDropped(clause) &&
    !(keyChanges && clause.kind === "primary") &&
    !clause.mentions.some((name) => gone.includes(name));
  return {
    columns: [
      ...found.columns.filter(({ name }) => !gone.includes(name)).map(editColumn),
      ...edit.columns.filter((column) => !column.before).map((column) => defineColumn(column.after!, after, dialect)),
    ],
    constraints: [...found.constraints.filter(keepConstraint), ...tableClauses(edit.added, dialect)],
    options: found.options,
  };
}
