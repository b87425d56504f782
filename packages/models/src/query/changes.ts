import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import { FieldError, ModelUsageError } from "../errors.js";
import { Expression } from "../expressions/expression.js";
import { resolveArgument } from "../lookups/lookup.js";
import type { ModelField } from "../meta/model-field.js";
import { encodeForWrite } from "../writes/encode.js";
import { compileSubquery, shielded } from "./derived.js";
import type { Purpose } from "./plan.js";
import { Query } from "./query.js";
import type { Scope } from "./scope.js";
import { isEmpty, selectSql, whereSql, words } from "./select.js";
import { type Captured, Nested } from "./shape.js";
import { contains, render, type Term } from "./term.js";
import { acceptingRows, bindSlot, metaOfRow, valueTerm } from "./values.js";

/** The value that a write gives a field. */
export function assignedTerm(field: ModelField, value: Captured, outer: Scope, withoutJoins: string): Term {
  const scope = outer.with({ withoutJoins });
  if (value instanceof Nested) {
    return compileSubquery(Query.nested(value, scope, scope), {
      key: value.recipe.meta.pk,
      use: "value",
      subject: field.label,
    });
  }
  const { slot, term } = resolveArgument(value, scope);
  if (slot) {
    let encode = encodeForWrite(field, scope.dialect);
    if (field.relation) encode = acceptingRows(encode, field.relation.target, field.targetField, field.name);
    else if (field.storage.kind !== "json" && !(value instanceof Expression) && metaOfRow(scope.sample(slot))) {
      throw new ModelUsageError(`${field.label} is not a relation, so it cannot be set to a row.`);
    }
    return valueTerm(field.field, bindSlot(slot, scope, encode));
  }
  if (contains(term!, "aggregate") || contains(term!, "window")) {
    throw new FieldError(`${field.label} cannot be set to an aggregate or a window. Compute it in a Subquery.`);
  }
  const { root } = scope.query.tables;
  const isJoined = (part: Term): boolean => (part.table ? part.table !== root : part.operands.some(isJoined));
  if (isJoined(term!)) throw new FieldError(`${field.label} cannot be set from a related table. Use a Subquery.`);
  return term!;
}

/** An `update` or `delete` has no joins or groups, so a query with any picks its rows by their keys. */
function targetSql(query: Query): Sql | undefined {
  const { tables, conditions, meta, compilation } = query;
  const plain = !conditions.some((term) => contains(term, "aggregate") || contains(term, "window"));
  if (plain && tables.joins.length === 0) return whereSql(conditions);
  const key = tables.root.column(meta.pk);
  query.lock = undefined;
  const keys = selectSql(query, [key], { exact: true });
  return sql`where ${render(key)} in (${compilation.dialect.query.flexibleSubqueries ? keys : shielded(query, keys)})`;
}

function change(name: string, head: (query: Query) => Sql): Purpose<undefined> {
  return {
    name,
    compile: (query) => ({
      sql: isEmpty(query) ? undefined : words([head(query), targetSql(query)]),
      reader: undefined,
    }),
  };
}

export const UPDATE = change("update", ({ tables, assignments }) => {
  const settings = assignments.map(({ field, value }) => sql`${sql.id(field.column)} = ${render(value)}`);
  return sql`update ${tables.root.source} set ${sql.join(settings)}`;
});

export const DELETE = change("delete", ({ tables }) => sql`delete from ${tables.root.source}`);
