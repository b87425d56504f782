import type { Expression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Compilation } from "./compilation.js";
import { Scope } from "./scope.js";
import type { Nested } from "./shape.js";
import { Table, Tables } from "./tables.js";
import type { Term } from "./term.js";

/** A column of the result. */
export interface Selected {
  readonly name: string;
  readonly term: Term;
}

export type RowForm = "object" | "tuple" | "flat";

export interface Ordering {
  /** Names, or expressions whose values start at `offset`. */
  readonly items: readonly (string | Expression)[];
  readonly offset: number;
}

export interface Lock {
  readonly nowait?: boolean;
  readonly skipLocked?: boolean;
  readonly noKey?: boolean;
  readonly of?: readonly string[];
}

export interface Assignment {
  readonly field: ModelField;
  readonly value: Term;
}

export interface Combination {
  readonly operator: "union" | "union all" | "intersect" | "except";
  readonly parts: readonly Query[];
}

/** A relation with a condition on its join, which is made when it is first used. */
export interface FilteredJoin {
  readonly path: string;
  readonly condition: Expression | undefined;
  table?: Table;
}

/** What a recipe's steps build up. It lasts for one compilation. */
export class Query {
  readonly tables: Tables;
  /** Every one must hold. They are sorted into `where`, `having` and filters on windows at the end. */
  conditions: Term[] = [];
  readonly annotations = new Map<string, Term>();
  /** The names of those that `alias()` made. */
  readonly aliases = new Set<string>();
  /** Those too, and the ones that `values()` left out. */
  readonly unselected = new Set<string>();
  readonly filteredJoins = new Map<string, FilteredJoin>();
  /** Set by `values()` and `valuesList()`. */
  projection: { columns: Selected[]; form: RowForm } | undefined;
  /** Set by the first aggregate. What is selected or ordered by is added at the end. */
  groupBy: Term[] | undefined;
  /** Absent while the model's own ordering applies. */
  ordering: Ordering | undefined;
  reversed = false;
  /** The names after `distinct on`; none for a plain `distinct`. */
  distinct: readonly string[] | undefined;
  limit: number | undefined;
  start: Term | undefined;
  /** Paths for `selectRelated()`, or `true` for every foreign key that cannot be null. */
  related: readonly string[] | true = [];
  loading: { readonly mode: "only" | "defer"; readonly paths: readonly string[] } = { mode: "defer", paths: [] };
  lock: Lock | undefined;
  combination: Combination | undefined;
  /** What `aggregate()` asks for. */
  summary: readonly Selected[] = [];
  /** What `update()` sets. */
  assignments: readonly Assignment[] = [];
  /** Selected last, to tell which row each one is being loaded for. */
  ownerKey: Term | undefined;
  /** What its `OuterRef`s stand for. */
  readonly outerTerms: Term[] = [];
  /** The to-many joins that the current step's filter may share, and those it leaves for the next step's. */
  reusable = new Set<Table>();
  sticky: Set<Table> | undefined;

  constructor(
    readonly compilation: Compilation,
    readonly meta: ModelMeta,
    /** Where its recipe's values start among those of the statement. */
    readonly offset = 0,
    readonly outer?: Scope,
    root = new Table(compilation, meta.concrete),
  ) {
    this.tables = new Tables(compilation, root);
  }

  /** Builds a queryset that is an argument of this query's recipe. */
  static nested({ recipe, offset }: Nested, scope: Scope, outer: Scope | undefined): Query {
    return recipe.applyTo(new Query(scope.compilation, recipe.meta, scope.offset + offset, outer));
  }

  /** A scope that shares every join. */
  get scope(): Scope {
    return new Scope(this);
  }

  get sliced(): boolean {
    return this.limit !== undefined || this.start !== undefined;
  }

  get selectedAnnotations(): Selected[] {
    return [...this.annotations].filter(([name]) => !this.unselected.has(name)).map(([name, term]) => ({ name, term }));
  }

  beginStep(): void {
    this.reusable = this.sticky ?? new Set();
    this.sticky = undefined;
  }
}
