import { sql } from "kysely";
import { Q } from "../expressions/q.js";
import { overSql } from "../expressions/window.js";
import { condition } from "../lookups/logic.js";
import { addFilter } from "./conditions.js";
import { resolveOrdering } from "./ordering.js";
import type { Query } from "./query.js";
import type { Recipe } from "./recipe.js";
import { standardField, type Term } from "./term.js";

/** Turns a slice of all the rows into a slice of each owner's rows. */
function sliceEach(query: Query, owner: Term): void {
  const { limit, start } = query;
  const order = resolveOrdering(query);
  const place: Term = {
    kind: "window",
    field: standardField("integer"),
    operands: [owner, ...order.map(({ term }) => term)],
    build: ([partition, ...ordered]) => sql`row_number() ${overSql([partition!], ordered, order, query.scope)}`,
  };
  const inSlice = condition(start ? [place, start] : [place], ([number, skipped = sql`0`]) => {
    const after = sql`${number} > ${skipped}`;
    return limit === undefined ? after : sql`${after} and ${number} <= ${skipped} + ${sql.lit(limit)}`;
  });
  query.conditions.push(inSlice);
  query.limit = query.start = undefined;
}

/** Narrows a recipe to the rows that belong to some owners, and selects each row's owner too. */
export function forOwners(recipe: Recipe, path: string, keys: readonly unknown[]): Recipe {
  recipe.refuseCombined("prefetchRelated");
  return recipe.step("owners", (shape) => {
    const belongs = shape.expression(Q({ [`${path}__in`]: keys }));
    return (query) => {
      // Every join is shared, so that a filter on the link table is about the link to the owner.
      addFilter(query, belongs, false, query.scope);
      query.ownerKey = query.scope.reference(path);
      if (query.sliced) sliceEach(query, query.ownerKey);
    };
  });
}
