import { ModelUsageError } from "../errors.js";
import type { Connector } from "../expressions/q.js";
import { all, any, odd } from "../lookups/logic.js";
import { Query } from "./query.js";
import type { Nested } from "./shape.js";

/** Joins the filters of another queryset of the same model to a query's own. */
export function merge(query: Query, { recipe, offset }: Nested, connector: Connector): void {
  const { tables, compilation } = query;
  const other = new Query(compilation, recipe.meta, query.offset + offset, query.outer, tables.root);
  // Either side may match through the same related row, but for both to match each needs a row of its own.
  other.tables.spare = tables.joins.filter((table) => connector !== "and" || !table.multiplies);
  recipe.applyTo(other);

  const names = (side: Query): string =>
    JSON.stringify([side.projection?.columns.map(({ name }) => name), side.distinct]);
  if (names(query) !== names(other)) {
    throw new ModelUsageError(`${connector}() needs querysets with the same values() and the same distinct().`);
  }
  tables.joins = [...new Set([...tables.joins, ...other.tables.joins])];
  const [own, others] = [[...tables.required], other.tables.required];
  tables.required = new Set(connector === "and" ? [...own, ...others] : own.filter((table) => others.has(table)));
  query.conditions = [{ and: all, or: any, xor: odd }[connector]([all(query.conditions), all(other.conditions)])];
  query.outerTerms.push(...other.outerTerms);
  if (other.ordering?.items.length) query.ordering = other.ordering;
}
