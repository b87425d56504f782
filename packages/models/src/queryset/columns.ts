import { ModelUsageError, ValueError } from "../errors.js";
import { defaultAlias } from "../expressions/aggregates.js";
import { Expression } from "../expressions/expression.js";
import { describe, isPlainObject, oneOf, readOptions, splitOptions } from "../expressions/operands.js";
import { DATE_UNITS, TIME_PARTS, truncate } from "../lookups/dates.js";
import { isNull } from "../lookups/logic.js";
import { projectParts } from "../query/combination.js";
import { annotate, type Annotations, project } from "../query/projection.js";
import type { Query, RowForm } from "../query/query.js";
import type { Recipe } from "../query/recipe.js";
import type { Shape } from "../query/shape.js";
import { resolveSummary } from "../query/summary.js";
import { kindOf } from "../query/term.js";
import { orderBy } from "./rows.js";

/** An alias never reaches the SQL, but it does become the name of a property. */
function checkAlias(name: string): string {
  if (name !== "" && name !== "__proto__" && !/['`"[\];\s]|--|\/\*|\*\//.test(name)) return name;
  throw new ValueError(`${describe(name)} cannot name an annotation. Use letters, digits and underscores.`);
}

function named(method: string, arg: unknown): [string, Expression][] {
  if (arg instanceof Expression) return [[defaultAlias(method, arg), arg]];
  if (!isPlainObject(arg))
    throw new ModelUsageError(`${method}() takes an object of expressions, not ${describe(arg)}.`);
  return Object.entries(arg).map(([name, value]) => {
    if (value instanceof Expression) return [checkAlias(name), value];
    throw new ModelUsageError(
      `${method}() needs an expression for "${name}", not ${describe(value)}. Use F() or Value().`,
    );
  });
}

function captureNamed(shape: Shape, method: string, args: readonly unknown[]): Annotations {
  const entries = args.flatMap((arg) => named(method, arg));
  return entries.map(([name, expression], index) => {
    if (entries.findIndex(([other]) => other === name) < index)
      throw new ValueError(`${method}() names "${name}" twice.`);
    return [shape.setting(name), shape.expression(expression)];
  });
}

export function hasAggregate({ operation, operands }: Expression): boolean {
  return operation.role === "aggregate" || (operation.name !== "Window" && operands.some(hasAggregate));
}

export function annotated(recipe: Recipe, method: "annotate" | "alias", args: readonly unknown[]): Recipe {
  recipe.refuseCombined(method);
  let aggregated = false;
  const next = recipe.step(method, (shape) => {
    const annotations = captureNamed(shape, method, args);
    aggregated = annotations.some(([, expression]) => hasAggregate(expression));
    return (query) => annotate(query, annotations, method === "annotate");
  });
  return aggregated ? next.with({ aggregated }) : next;
}

export function summarized(recipe: Recipe, args: readonly unknown[]): Recipe {
  if (recipe.state.distinct === "fields")
    throw new ModelUsageError("aggregate() cannot follow distinct() with field names.");
  return recipe.step("aggregate", (shape) => {
    const expressions = captureNamed(shape, "aggregate", args);
    return (query) => void (query.summary = resolveSummary(query, expressions));
  });
}

function projected(recipe: Recipe, method: string, args: readonly unknown[], form: RowForm): Recipe {
  const next = recipe.step(form, (shape) => {
    const annotations: Annotations[number][] = [];
    const items = args.flatMap((arg): (string | Expression)[] => {
      if (typeof arg === "string") return [shape.setting(arg)];
      if (arg instanceof Expression && method === "valuesList") return [shape.expression(arg)];
      shape.setting(null);
      const added = captureNamed(shape, method, [arg]);
      annotations.push(...added);
      return added.map(([name]) => name);
    });
    const apply = (query: Query): void => {
      annotate(query, annotations, true);
      project(query, items, form);
    };
    return (query) => (query.combination ? projectParts(query, apply) : apply(query));
  });
  return next.with({ projected: true });
}

export function values(recipe: Recipe, args: readonly unknown[]): Recipe {
  return projected(recipe, "values", args, "object");
}

export function valuesList(recipe: Recipe, args: readonly unknown[]): Recipe {
  const [items, options] = splitOptions("valuesList", args, ["flat"]);
  if (options.flat && items.length > 1) throw new ModelUsageError("valuesList() can be flat only with a single field.");
  return projected(recipe, "valuesList", items, options.flat ? "flat" : "tuple");
}

export function distinctDates(
  recipe: Recipe,
  kind: "date" | "dateTime",
  path: string,
  unit: string,
  options: unknown,
): Recipe {
  const method = kind === "date" ? "dates" : "datetimes";
  const { order = "ASC", timeZone } = readOptions(method, options, kind === "date" ? ["order"] : ["order", "timeZone"]);
  const checked = oneOf(`The unit of ${method}()`, unit, kind === "date" ? DATE_UNITS : [...DATE_UNITS, ...TIME_PARTS]);
  const descending = oneOf(`The order of ${method}()`, String(order).toUpperCase(), ["ASC", "DESC"]) === "DESC";
  recipe.refuseSliced(method);
  recipe.refuseCombined(method);
  const truncated = recipe.step(method, (shape) => {
    shape.setting([path, checked, timeZone]);
    return (query) => {
      const source = query.scope.reference(path);
      if (kindOf(source) !== "date" && kindOf(source) !== "dateTime")
        throw new ModelUsageError(`"${path}" is not a date.`);
      query.annotations.set(
        "truncated date",
        truncate(checked, source, query.scope, timeZone as string | undefined, kind),
      );
      query.conditions.push(isNull(source, false));
      query.distinct = [];
      project(query, ["truncated date"], "flat");
    };
  });
  return orderBy(truncated, [`${descending ? "-" : ""}truncated date`]).with({ projected: true, distinct: "rows" });
}

function checkPaths(recipe: Recipe, method: string, paths: readonly unknown[]): string[] {
  recipe.refuseCombined(method);
  if (recipe.projected) throw new ModelUsageError(`${method}() cannot follow values() or valuesList().`);
  return paths.map((path) => {
    if (typeof path === "string") return path;
    throw new ModelUsageError(`${method}() takes the paths of fields, not ${describe(path)}.`);
  });
}

const isReset = (args: readonly unknown[]): boolean => args.length === 1 && args[0] === null;

export function selectRelated(recipe: Recipe, args: readonly unknown[]): Recipe {
  const paths = checkPaths(recipe, "selectRelated", isReset(args) ? [] : args);
  const reset = isReset(args);
  return recipe.step(reset ? "selectNothing" : "selectRelated", (shape) => {
    for (const path of paths) shape.setting(path);
    return (query) => {
      if (paths.length === 0) query.related = reset ? [] : true;
      else query.related = query.related === true ? paths : [...query.related, ...paths];
    };
  });
}

export function loading(recipe: Recipe, mode: "only" | "defer", args: readonly unknown[]): Recipe {
  const reset = mode === "defer" && isReset(args);
  const paths = checkPaths(recipe, mode, reset ? [] : args);
  return recipe.step(reset ? "deferNothing" : mode, (shape) => {
    shape.setting(paths);
    return (query) => {
      const before = query.loading;
      const added = paths.filter((path) => !before.paths.includes(path));
      const kept = before.paths.filter((path) => !paths.includes(path));
      if (reset) query.loading = { mode, paths };
      else if (mode === "only") query.loading = { mode, paths: before.mode === "defer" ? added : paths };
      else if (before.mode === "defer") query.loading = { mode, paths: [...kept, ...paths] };
      else query.loading = kept.length > 0 ? { mode: "only", paths: kept } : { mode, paths: added };
    };
  });
}
