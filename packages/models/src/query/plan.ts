import { currentTimeZone } from "@quintette/fields";
import type { Dialect } from "../dialects/dialect.js";
import type { Sql } from "../dialects/query-dialect.js";
import { Compilation, type Statement } from "./compilation.js";
import { Query } from "./query.js";
import type { Recipe } from "./recipe.js";
import { Unmatchable } from "./values.js";

const MOST_PLANS = 1000;
/** Longer keys come from generated queries, which are rarely repeated and costly to keep. */
const LONGEST_KEY = 8000;

/** One way of running a recipe, such as counting its rows. `name` must tell it from every other. */
export interface Purpose<Reader> {
  readonly name: string;
  /** `sql` is absent when the answer is known to be empty. `reader` makes sense of the statement's rows. */
  compile(query: Query): { sql: Sql | undefined; reader: Reader };
}

interface Plan<Reader> {
  readonly statement: Statement | undefined;
  readonly reader: Reader;
}

export interface BoundPlan<Reader> {
  readonly sql: string | undefined;
  readonly params: unknown[];
  readonly reader: Reader;
}

const caches = new WeakMap<Dialect, Map<string, Plan<unknown>>>();

function bind<Reader>({ statement, reader }: Plan<Reader>, values: readonly unknown[]): BoundPlan<Reader> | undefined {
  const params: unknown[] = [];
  for (const binder of statement?.binders ?? []) {
    const param = binder(values);
    if (param instanceof Unmatchable) return undefined;
    params.push(param);
  }
  return { sql: statement?.sql, params, reader };
}

/** The SQL and parameters for a recipe. The SQL is compiled once for each shape. */
export function planFor<Reader>(recipe: Recipe, purpose: Purpose<Reader>, dialect: Dialect): BoundPlan<Reader> {
  let cache = caches.get(dialect);
  if (!cache) caches.set(dialect, (cache = new Map<string, Plan<unknown>>()));
  const key = `${recipe.key}|${purpose.name}|${currentTimeZone()}`;
  const cached = cache.get(key) as Plan<Reader> | undefined;
  const bound = cached && bind(cached, recipe.values);
  if (bound) return bound;

  const compilation = new Compilation(dialect, recipe.values);
  const { sql, reader } = purpose.compile(recipe.applyTo(new Query(compilation, recipe.meta)));
  const plan = { statement: sql && compilation.finish(sql), reader };
  compilation.values = [];
  if (compilation.cacheable && key.length <= LONGEST_KEY) {
    if (cache.size >= MOST_PLANS) cache.delete(cache.keys().next().value!);
    cache.set(key, plan);
  }
  return bind(plan, recipe.values)!;
}
