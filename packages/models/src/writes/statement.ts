import { createQueryId, sql } from "kysely";
import type { Dialect } from "../dialects/dialect.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import { compileAssignment } from "../query/standalone.js";

/** Builds a write from text and cells, where a cell is an encoded value or an expression for a field. */
export class Statement {
  readonly #texts = [""];
  readonly #cells: unknown[] = [];
  #computed = false;

  constructor(
    private readonly dialect: Dialect,
    private readonly insert: boolean,
  ) {}

  text(text: string): this {
    this.#texts[this.#texts.length - 1] += text;
    return this;
  }

  cell(field: ModelField, cell: unknown): this {
    const computed = isExpression(cell);
    this.#computed ||= computed;
    this.#cells.push(
      computed ? compileAssignment(field.meta, field, cell, this.dialect, { insert: this.insert }) : cell,
    );
    this.#texts.push("");
    return this;
  }

  compile(): { sql: string; parameters: readonly unknown[] } {
    const { dialect } = this;
    if (!this.#computed) {
      const text = this.#texts.reduce((before, next, position) => before + dialect.placeholder(position) + next);
      return { sql: text, parameters: this.#cells };
    }
    const node = sql(Object.assign(this.#texts, { raw: this.#texts }), ...this.#cells).toOperationNode();
    return dialect.createCompiler().compileQuery(node, createQueryId());
  }
}
