import {
  type BinaryOperationNode,
  type ColumnUpdateNode,
  type InsertQueryNode,
  type OperationNode,
  OperationNodeTransformer,
  OperatorNode,
  PrimitiveValueListNode,
  QueryNode,
  type RootOperationNode,
  ValueListNode,
  ValueNode,
  ValuesNode,
} from "kysely";
import type { Dialect } from "../../dialects/dialect.js";
import type { ModelField } from "../../meta/model-field.js";
import { fieldOf, type Sources, sourcesOf } from "./column-fields.js";

const COMPARISONS = new Set(["=", "==", "!=", "<>", "<", "<=", ">", ">=", "in", "not in"]);

class Encoder extends OperationNodeTransformer {
  #sources: Sources = [];

  constructor(private readonly dialect: Dialect) {
    super();
  }

  protected override transformNodeImpl<T extends OperationNode>(node: T): T {
    const outer = this.#sources;
    if (QueryNode.is(node)) this.#sources = sourcesOf(node, outer);
    const transformed = super.transformNodeImpl(node);
    this.#sources = outer;
    return transformed;
  }

  protected override transformBinaryOperation(original: BinaryOperationNode): BinaryOperationNode {
    const node = super.transformBinaryOperation(original);
    if (!OperatorNode.is(node.operator) || !COMPARISONS.has(node.operator.operator)) return node;
    const field = fieldOf(node.leftOperand, this.#sources);
    return { ...node, rightOperand: this.#encode(node.rightOperand, () => field) };
  }

  protected override transformColumnUpdate(original: ColumnUpdateNode): ColumnUpdateNode {
    const node = super.transformColumnUpdate(original);
    return { ...node, value: this.#encode(node.value, () => fieldOf(node.column, this.#sources)) };
  }

  protected override transformInsertQuery(original: InsertQueryNode): InsertQueryNode {
    const node = super.transformInsertQuery(original);
    if (!node.values || !ValuesNode.is(node.values)) return node;
    const fields = node.columns?.map((column) => fieldOf(column, this.#sources)) ?? [];
    const rows = node.values.values.map((row) => this.#encode(row, (index) => fields[index]));
    return { ...node, values: ValuesNode.create(rows) };
  }

  #encode<T extends OperationNode>(node: T, fieldAt: (index: number) => ModelField | undefined): T {
    const encode = (value: unknown, index: number): unknown => {
      const field = fieldAt(index);
      return field && value != null ? field.codec(this.dialect).encode(value) : value;
    };
    if (ValueNode.is(node) && !node.immediate) return { ...node, value: encode(node.value, 0) };
    if (PrimitiveValueListNode.is(node)) return { ...node, values: node.values.map(encode) };
    if (!ValueListNode.is(node)) return node;
    return { ...node, values: node.values.map((item, index) => this.#encode(item, () => fieldAt(index))) };
  }
}

/** Puts each value that is stored in, or compared with, a model's column into that column's stored format. */
export function encodeColumnValues(statement: RootOperationNode, dialect: Dialect): RootOperationNode {
  return new Encoder(dialect).transformNode(statement);
}
