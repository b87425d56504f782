import { FieldError, ModelUsageError, ValueError } from "../errors.js";
import { Expression } from "../expressions/expression.js";
import { describe, readOptions } from "../expressions/operands.js";
import { constant } from "../lookups/logic.js";
import type { Lock } from "../query/query.js";
import type { Recipe } from "../query/recipe.js";
import { bindSlot, valueTerm } from "../query/values.js";
import { hasAggregate } from "./columns.js";

export function orderBy(recipe: Recipe, args: readonly unknown[]): Recipe {
  recipe.refuseSliced("orderBy");
  const ordered = recipe.step("orderBy", (shape) => {
    const items = args.map((item) => {
      if (typeof item === "string") return shape.setting(item);
      if (!(item instanceof Expression))
        throw new ModelUsageError(`orderBy() takes paths and expressions, not ${describe(item)}.`);
      if (!hasAggregate(item)) return shape.expression(item);
      throw new FieldError(
        "orderBy() cannot take an aggregate. Name it in annotate() or alias(), and order by the name.",
      );
    });
    return (query) => void (query.ordering = { items, offset: query.offset });
  });
  return ordered.with({ ordered: args.length > 0 });
}

export function reverse(recipe: Recipe): Recipe {
  recipe.refuseSliced("reverse");
  return recipe.step("reverse", () => (query) => void (query.reversed = !query.reversed));
}

export function isOrdered({ state, meta }: Recipe): boolean {
  return state.empty ?? state.ordered ?? (meta.ordering.length > 0 && !state.aggregated && !state.combined);
}

export function distinct(recipe: Recipe, paths: readonly string[]): Recipe {
  recipe.refuseSliced("distinct");
  recipe.refuseCombined("distinct");
  const next = recipe.step("distinct", (shape) => {
    shape.setting(paths);
    return (query) => void (query.distinct = paths);
  });
  return next.with({ distinct: paths.length > 0 ? "fields" : "rows" });
}

export function none(recipe: Recipe): Recipe {
  const next = recipe.step("none", () => (query) => {
    query.conditions.push(constant(false));
    if (query.combination) query.limit = 0;
  });
  return next.with({ empty: true });
}

function checkPosition(position: unknown): void {
  if (typeof position !== "number" || !Number.isSafeInteger(position)) {
    throw new ModelUsageError(`A position in a queryset is a whole number, not ${describe(position)}.`);
  }
  if (position < 0)
    throw new ValueError("A position in a queryset cannot be negative. To count from the end, reverse() it.");
}

export function slice(recipe: Recipe, from: number, to: number | null | undefined): Recipe {
  checkPosition(from);
  if (to != null) checkPosition(to);
  const before = recipe.state.slice ?? { start: 0, stop: undefined };
  const last = Math.min(before.stop ?? Infinity, before.start + (to ?? Infinity));
  const start = Math.min(before.start + from, last);
  const stop = last === Infinity ? undefined : last;
  if (start === 0 && stop === undefined) return recipe;
  const next = recipe.step("slice", (shape) => {
    // The limit is written into the statement, as planners do better for knowing it. Pages differ only in the offset.
    const limit = shape.setting(stop === undefined ? stop : stop - start);
    const slot = start > 0 && shape.slot(start, "slice");
    return (query) => {
      const { scope } = query;
      query.limit = limit;
      if (slot)
        query.start = valueTerm(undefined, bindSlot(slot, scope, scope.dialect.codec({ kind: "integer" }).encode));
    };
  });
  return next.with({ slice: { start, stop } });
}

export function selectForUpdate(recipe: Recipe, options: unknown): Recipe {
  recipe.refuseCombined("selectForUpdate");
  const lock: Lock = structuredClone(readOptions("selectForUpdate", options, ["nowait", "skipLocked", "of", "noKey"]));
  if (lock.nowait && lock.skipLocked)
    throw new ValueError("selectForUpdate() takes only one of nowait and skipLocked.");
  const next = recipe.step("lock", (shape) => {
    shape.setting(lock);
    return (query) => void (query.lock = lock);
  });
  return next.with({ locking: true });
}
