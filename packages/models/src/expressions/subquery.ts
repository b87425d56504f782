import type { Field } from "@quintette/fields";
import { ModelUsageError } from "../errors.js";
import { compileExists, compileSubquery } from "../query/derived.js";
import { Query } from "../query/query.js";
import { recipeOf } from "../query/recipe.js";
import type { Nested } from "../query/shape.js";
import type { Term } from "../query/term.js";
import { Expression, MODULE, type Operation, type Settings } from "./expression.js";
import { describe, readOptions } from "./operands.js";

function subquery(name: string, queryset: unknown, compile: (query: Query) => Term, settings?: Settings): Expression {
  if (!recipeOf(queryset))
    throw new ModelUsageError(`${name}() takes a queryset that is not awaited, not ${describe(queryset)}.`);
  const operation: Operation = {
    name,
    resolve: ({ payload }, scope) => compile(Query.nested(payload as Nested, scope, scope)),
  };
  return new Expression(operation, { module: MODULE, name, args: [queryset] }, [], settings, queryset);
}

/**
 * The one column of a queryset.
 *
 * @example
 * Subquery(Book.objects.filter({ author: OuterRef("pk") }).orderBy("-price").values("title").slice(0, 1));
 */
export function Subquery(queryset: unknown, options?: { outputField?: Field }): Expression {
  const compile = (query: Query): Term =>
    compileSubquery(query, { key: query.meta.pk, use: "value", subject: "Subquery()" });
  return subquery("Subquery", queryset, compile, readOptions("Subquery", options, ["outputField"]));
}

/**
 * Whether a queryset has any row.
 *
 * @example
 * Author.objects.filter(Exists(Book.objects.filter({ author: OuterRef("pk") })).not());
 */
export function Exists(queryset: unknown): Expression {
  return subquery("Exists", queryset, compileExists);
}
