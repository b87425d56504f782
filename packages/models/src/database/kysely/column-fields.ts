import {
  AggregateFunctionNode,
  AliasNode,
  ColumnNode,
  type DeleteQueryNode,
  IdentifierNode,
  type InsertQueryNode,
  type OperationNode,
  ReferenceNode,
  SelectAllNode,
  type SelectQueryNode,
  TableNode,
  type UpdateQueryNode,
} from "kysely";
import type { ModelField } from "../../meta/model-field.js";
import { registry } from "../../meta/registry.js";

/** The columns of a table or a result, with the model's field where one is behind it. */
type Columns = Map<string, ModelField | undefined>;

/** What a statement can refer to, by name. Later entries are nearer, and hide earlier ones. */
export type Sources = readonly { name: string | undefined; columns: Columns; isCommonTable?: boolean }[];

/** The clauses that name tables or results, of whichever kind of statement. */
type Clauses = Partial<
  Pick<SelectQueryNode, "with" | "from" | "joins" | "selections"> &
    Pick<InsertQueryNode, "into" | "returning"> &
    Pick<UpdateQueryNode, "table"> &
    Pick<DeleteQueryNode, "using">
>;

function aliasOf(node: OperationNode): string | undefined {
  if (TableNode.is(node)) return node.table.identifier.name;
  return AliasNode.is(node) && IdentifierNode.is(node.alias) ? node.alias.name : undefined;
}

function columnsOf(node: OperationNode, outer: Sources): Columns {
  if (AliasNode.is(node)) return columnsOf(node.node, outer);
  if (!TableNode.is(node)) return outputsOf(node, outer);
  const name = aliasOf(node);
  const common = outer.findLast((source) => source.isCommonTable && source.name === name);
  const model = registry.models.find((meta) => meta.dbTable === name && !meta.proxy);
  return common?.columns ?? new Map(model?.localFields.map((field) => [field.column, field]));
}

export function sourcesOf(statement: OperationNode, outer: Sources): Sources {
  const { with: common, from, joins = [], into, table, using } = statement as Clauses;
  const sources = [...outer];
  for (const { name, expression } of common?.expressions ?? []) {
    const columns = name.columns ? new Map<string, undefined>() : outputsOf(expression, sources);
    sources.push({ name: aliasOf(name.table), columns, isCommonTable: true });
  }
  const tables = [...(from?.froms ?? []), ...(using?.tables ?? []), ...joins.map((join) => join.table), into, table];
  for (const node of tables) if (node) sources.push({ name: aliasOf(node), columns: columnsOf(node, sources) });
  return sources;
}

function named(sources: Sources, table: TableNode | undefined): Sources {
  return sources.filter((source) => !source.isCommonTable && (!table || source.name === aliasOf(table)));
}

/** The field whose values an expression has, if that is plain to see. */
export function fieldOf(node: OperationNode, sources: Sources, table?: TableNode): ModelField | undefined {
  if (ReferenceNode.is(node)) return fieldOf(node.column, sources, node.table);
  if (ColumnNode.is(node)) {
    const { name } = node.column;
    return named(sources, table)
      .findLast(({ columns }) => columns.has(name))
      ?.columns.get(name);
  }
  if (AggregateFunctionNode.is(node)) {
    const [argument] = node.aggregated;
    return argument && ["min", "max"].includes(node.func) ? fieldOf(argument, sources) : undefined;
  }
  return node.kind === "SelectQueryNode" ? [...outputsOf(node, sources).values()][0] : undefined;
}

/** The columns of a statement's result. */
export function outputsOf(statement: OperationNode, outer: Sources = []): Columns {
  const { selections, returning } = statement as Clauses;
  const sources = sourcesOf(statement, outer);
  const outputs: Columns = new Map();
  for (const { selection } of selections ?? returning?.selections ?? []) {
    const [target, table] = ReferenceNode.is(selection) ? [selection.column, selection.table] : [selection];
    if (SelectAllNode.is(target)) {
      for (const { columns } of named(sources.slice(outer.length), table)) {
        for (const [name, field] of columns) outputs.set(name, field);
      }
    } else if (AliasNode.is(target)) outputs.set(aliasOf(target) ?? "", fieldOf(target.node, sources));
    else if (ColumnNode.is(target)) outputs.set(target.column.name, fieldOf(selection, sources));
  }
  return outputs;
}
