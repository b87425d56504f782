import { ModelUsageError } from "../errors.js";
import { describe } from "../expressions/operands.js";
import type { Connector } from "../expressions/q.js";
import { merge } from "../query/merge.js";
import { type Combination, Query } from "../query/query.js";
import { RECIPE, Recipe, recipeOf } from "../query/recipe.js";
import { values } from "./columns.js";

function other(method: string, queryset: unknown): Recipe {
  const recipe = recipeOf(queryset);
  if (recipe) return recipe;
  const fix = Array.isArray(queryset) ? " Pass it without awaiting it." : "";
  throw new ModelUsageError(`${method}() takes a queryset, not ${describe(queryset)}.${fix}`);
}

/** A fresh recipe that is run in the same way: on the same database, and with the same rows loaded after it. */
function restart({ meta, state }: Recipe): Recipe {
  const { alias, hints, prefetch, known } = state;
  return Recipe.of(meta).with({ alias, hints, prefetch, known });
}

export function setOperation(
  recipe: Recipe,
  method: string,
  operator: Combination["operator"],
  querysets: readonly unknown[],
): Recipe {
  let recipes = [recipe, ...querysets.map((queryset) => other(method, queryset))];
  if (method === "union") recipes = recipes.filter(({ state }) => !state.empty);
  if (recipes.length === 0 || (method !== "union" && recipe.state.empty) || querysets.length === 0) return recipe;
  if (recipes.length === 1 && recipe.state.empty) return recipes[0]!;
  const first = recipes[0]!;
  const combined = restart(first).step(operator, (shape) => {
    const nested = recipes.map((part) => shape.nested(part));
    return (query) => {
      query.combination = { operator, parts: nested.map((part) => Query.nested(part, query.scope, query.outer)) };
    };
  });
  return combined.with({ combined: method, projected: first.projected });
}

/** A slice cannot be merged with other filters, so it becomes a filter on the keys of its rows. */
function unsliced(recipe: Recipe): Recipe {
  return recipe.sliced ? restart(recipe).filter([{ pk__in: { [RECIPE]: values(recipe, ["pk"]) } }]) : recipe;
}

export function merged(recipe: Recipe, connector: Connector, queryset: unknown): Recipe {
  const second = other(connector, queryset);
  if (recipe.combined || second.combined)
    throw new ModelUsageError(`${connector}() cannot take the result of a set operation.`);
  if (second.meta.concrete !== recipe.meta.concrete) {
    throw new ModelUsageError(`${connector}() takes a queryset of ${recipe.meta.name}, not of ${second.meta.name}.`);
  }
  if (recipe.state.empty) return connector === "and" ? recipe : second;
  if (second.state.empty) return connector === "and" ? second : recipe;
  if (connector === "and") recipe.refuseSliced("and");
  const next = unsliced(recipe).step(connector, (shape) => {
    const nested = shape.nested(unsliced(second));
    return (query) => merge(query, nested, connector);
  });
  return second.state.ordered && !second.sliced ? next.with({ ordered: true }) : next;
}
