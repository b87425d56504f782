import { createQueryId, sql } from "kysely";
import type { Database } from "../database/database.js";
import type { Dialect } from "../dialects/dialect.js";
import type { Sql } from "../dialects/query-dialect.js";
import { ValueError } from "../errors.js";
import { Expression, type Operation, ORDER } from "../expressions/expression.js";
import { LOGIC, Q } from "../expressions/q.js";
import { Lookup } from "../expressions/custom.js";
import { REFERENCE, Value } from "../expressions/references.js";
import { applyTransforms } from "../lookups/transforms.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { assignedTerm } from "./changes.js";
import { Compilation } from "./compilation.js";
import { directionOf, orderSql } from "./ordering.js";
import { Query } from "./query.js";
import type { Scope } from "./scope.js";
import { isList } from "./shape.js";
import { render } from "./term.js";
import { looseColumn } from "./values.js";

/** Readies an expression that stands outside any queryset. */
function detached(
  meta: ModelMeta,
  expression: object,
  dialect: Dialect,
  column?: (field: ModelField) => Sql,
): [Expression, Scope] {
  const compilation = new Compilation(dialect, []);
  compilation.bareColumn = column;
  return new Query(compilation, meta).scope.adopt(expression instanceof Expression ? expression : Q(expression));
}

/** An expression as the value of a field in an `insert` or `update` of its table. */
export function compileAssignment(
  meta: ModelMeta,
  field: ModelField,
  expression: Expression,
  dialect: Dialect,
  { insert = false }: { insert?: boolean } = {},
): Sql {
  const [captured, scope] = detached(meta, expression, dialect);
  const term = assignedTerm(field, captured, scope, "A saved expression");
  const readsRow = (part: typeof term): boolean => part.kind === "column" || part.operands.some(readsRow);
  if (insert && readsRow(term)) {
    throw new ValueError(`${field.label} is set to an expression that reads the row, which does not exist yet.`);
  }
  return scope.compilation.bound(render(term), "parameters");
}

/** A condition or expression with bare column names and its values written in, for a constraint or an index. */
export function literalSql(meta: ModelMeta, expression: object, dialect: Dialect): string {
  const [captured, scope] = detached(meta, expression, dialect, (field) => sql.id(field.column));
  let fragment = render(scope.with({ withoutJoins: "A constraint or index" }).resolve(captured));
  if (captured.operation === ORDER) fragment = orderSql(sql`(${fragment})`, directionOf(captured), scope);
  const node = scope.compilation.bound(fragment, "literals").toOperationNode();
  return dialect.createCompiler().compileQuery(node, createQueryId()).sql;
}

/** The first name of each path in a condition or expression. */
export function referencedFields(expression: object): string[] {
  const namesIn = (value: unknown): string[] => {
    if (!(value instanceof Expression)) return isList(value) ? [...value].flatMap(namesIn) : [];
    const { operation, operands, settings, payload } = value;
    const own = operation === REFERENCE || operation === LOGIC.entry ? (settings!.path as string).split("__", 1) : [];
    return [...own, ...operands.flatMap(namesIn), ...namesIn(payload)];
  };
  return [...new Set(namesIn(expression instanceof Expression ? expression : Q(expression)))];
}

/** Whether a row with these values would meet a condition. `unknown` is the answer when the database says NULL. */
export async function matchesCondition(
  meta: ModelMeta,
  condition: object,
  values: Readonly<Record<string, unknown>>,
  database: Database,
  { unknown = false }: { unknown?: boolean } = {},
): Promise<boolean> {
  const { dialect } = database;
  const [captured, scope]: [Expression, Scope] = detached(meta, condition, dialect, (field) => {
    const value = field.codec(dialect).encode(values[field.attname] ?? null);
    return dialect.query.typed(
      scope.compilation.parameter(() => value),
      looseColumn(field.field),
    );
  });
  const term = scope.with({ withoutJoins: "A constraint" }).resolve(captured);
  const statement = scope.compilation.finish(sql`select ${render(term)}`);
  const [cells] = await database.rows(
    statement.sql,
    statement.binders.map((bind) => bind([])),
  );
  return cells![0] === null ? unknown : Number(cells![0]) !== 0;
}

/** An expression without its direction and, given a row's values, with each field replaced by its value. */
export function withValues(meta: ModelMeta, source: object, values?: Readonly<Record<string, unknown>>): Expression {
  const expression = source instanceof Expression ? source : Q(source);
  const { operation, call, operands, settings, payload } = expression;
  if (operation === ORDER) return withValues(meta, operands[0]!, values);
  if (!values) return expression;
  const replace = (part: unknown): unknown => (part instanceof Expression ? withValues(meta, part, values) : part);
  if (operation !== REFERENCE && operation !== LOGIC.entry) {
    return new Expression(operation, call, operands.map(replace) as Expression[], settings, payload);
  }
  const [name, ...rest] = (settings!.path as string).split("__");
  const { attname, field } = meta.field(name!);
  const stored = values[attname] ?? null;
  const value = Value(stored, stored === null && field.column.kind === "json" ? undefined : { outputField: field });
  if (operation === LOGIC.entry) return Lookup(value, rest.join("__") || "exact", replace(payload));
  const resolve: Operation["resolve"] = (transformed, scope) =>
    applyTransforms(scope.resolve(transformed.operands[0]!), rest, settings!.path as string, scope);
  return new Expression({ name: "transformed", resolve }, call, [value], settings);
}
