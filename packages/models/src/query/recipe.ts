import { NotSupportedError } from "../database/errors.js";
import type { RoutingHints } from "../database/routing.js";
import { ModelUsageError } from "../errors.js";
import { connect, isEmptyCondition, negate } from "../expressions/q.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { addFilter } from "./conditions.js";
import type { Query } from "./query.js";
import { identityOf, Shape } from "./shape.js";

/** What one queryset method does to the query. It runs only when the shape has no cached plan. */
export type Step = (query: Query) => void;

interface Steps {
  readonly step: Step;
  readonly previous: Steps | undefined;
}

/** What a queryset must know about itself without compiling anything. */
export interface RecipeState {
  /** The database chosen with `using()`. */
  readonly alias?: string | undefined;
  readonly hints?: RoutingHints | undefined;
  readonly prefetch: readonly unknown[];
  /** Foreign keys whose row is already at hand. */
  readonly known: readonly (readonly [ModelField, object])[];
  readonly slice?: { readonly start: number; readonly stop: number | undefined };
  /** The set operation that made it. */
  readonly combined?: string;
  readonly projected?: boolean;
  readonly distinct?: "rows" | "fields";
  /** Whether `orderBy()` named anything; absent until it is called. */
  readonly ordered?: boolean;
  readonly aggregated?: boolean;
  readonly empty?: boolean;
  readonly locking?: boolean;
}

const FRESH: RecipeState = { prefetch: [], known: [] };

export const RECIPE = Symbol("recipe");

/** The recipe of a queryset, or `undefined` for anything else. */
export function recipeOf(value: unknown): Recipe | undefined {
  return (value as { [RECIPE]?: Recipe } | null | undefined)?.[RECIPE];
}

/** The calls that made a queryset, as a key for their shape, their values, and the steps that build the query. */
export class Recipe {
  private constructor(
    readonly meta: ModelMeta,
    readonly state: RecipeState,
    readonly key: string,
    readonly values: readonly unknown[],
    private readonly steps: Steps | undefined,
  ) {}

  static of(meta: ModelMeta): Recipe {
    return new Recipe(meta, FRESH, `${identityOf(meta)}`, [], undefined);
  }

  get alias(): string | undefined {
    return this.state.alias;
  }

  get hints(): RoutingHints | undefined {
    return this.state.hints;
  }

  get sliced(): boolean {
    return this.state.slice !== undefined;
  }

  get combined(): boolean {
    return this.state.combined !== undefined;
  }

  get projected(): boolean {
    return this.state.projected === true;
  }

  get distinct(): boolean {
    return this.state.distinct !== undefined;
  }

  with(state: Partial<RecipeState>): Recipe {
    return new Recipe(this.meta, { ...this.state, ...state }, this.key, this.values, this.steps);
  }

  /** Adds a step. All that the step uses must have gone through `shape`. */
  step(name: string, capture: (shape: Shape) => Step): Recipe {
    const shape = new Shape(`${this.key}.${name}:`, this.values.slice());
    const steps = { step: capture(shape), previous: this.steps };
    return new Recipe(this.meta, this.state, shape.key, shape.values, steps);
  }

  /** With `sticky`, a filter that comes straight after shares this one's joins, as on a related manager. */
  filter(conditions: readonly unknown[], options?: { sticky?: boolean; negated?: boolean }): Recipe {
    const condition = connect("and", conditions);
    if (isEmptyCondition(condition)) return this;
    const method = options?.negated ? "exclude" : "filter";
    this.refuseSliced(method);
    this.refuseCombined(method);
    const sticky = options?.sticky === true;
    return this.step(sticky ? "sticky" : "filter", (shape) => {
      const captured = shape.expression(options?.negated ? negate(condition) : condition);
      return (query) => addFilter(query, captured, sticky);
    });
  }

  refuseSliced(method: string): void {
    if (this.state.slice) throw new ModelUsageError(`${method}() cannot follow slice(). Take the slice last.`);
  }

  refuseCombined(method: string): void {
    const { combined } = this.state;
    if (combined === undefined) return;
    throw new NotSupportedError(`${method}() cannot follow ${combined}(). Call it on the querysets being combined.`);
  }

  applyTo(query: Query): Query {
    const steps: Step[] = [];
    for (let link = this.steps; link; link = link.previous) steps.push(link.step);
    for (const step of steps.reverse()) {
      query.beginStep();
      step(query);
    }
    return query;
  }
}
