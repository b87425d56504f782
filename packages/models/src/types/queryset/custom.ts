import type { DefinitionOf, RowFor } from "../schema/models.js";
import type { Empty, Get } from "../utilities.js";
import type { QuerySet } from "./queryset.js";
import type { AnnotationsIn, ModelIn, QuerySetLike, RowIn, ShapeIn } from "./state.js";

/** The queryset that a model's own methods get as `this`. As an interface, it asks nothing of `Models` until used. */
export interface OwnQuerySet<D> extends QuerySet<RowFor<D>> {}

type Both<A, B> = [keyof A] extends [never] ? B : [keyof B] extends [never] ? A : A & B;

/** The row of `Q` with whatever `Made` added to its own. */
type JoinedRow<Q, Made> =
  ShapeIn<Q> extends "rows" ? (ModelIn<Made> extends RowIn<Made> ? RowIn<Q> : RowIn<Q> & RowIn<Made>) : RowIn<Q>;

/** What a custom method returned for the model that declares it, applied to the queryset that it is called on. */
type Rebound<Q, Made> = Made extends QuerySetLike
  ? [Get<DefinitionOf<ModelIn<Made>>, "label">, ShapeIn<Made>] extends [
      Get<DefinitionOf<ModelIn<Q>>, "lineage">,
      "rows",
    ]
    ? QuerySetOf<ModelIn<Q>, JoinedRow<Q, Made>, Both<AnnotationsIn<Q>, AnnotationsIn<Made>>, ShapeIn<Q>>
    : Made
  : Made;

type MethodsOf<M> = Get<DefinitionOf<M>, "querySet">;

/** The methods from a model's `querySet` option. */
export type CustomMethods<M> = {
  readonly [K in keyof MethodsOf<M>]: MethodsOf<M>[K] extends (...args: infer Args) => infer Made
    ? <Q>(this: Q, ...args: Args) => Rebound<Q, Made>
    : never;
};

/** A `QuerySet` with the custom methods of its model, if that has any. */
export type QuerySetOf<M, Row = M, A = Empty, S = "rows"> = [keyof MethodsOf<M>] extends [never]
  ? QuerySet<M, Row, A, S>
  : QuerySet<M, Row, A, S> & CustomMethods<M>;

export type ManagerOf<D, Name> = Name extends keyof Get<D, "managers">
  ? Get<D, "managers">[Name] extends (...args: never[]) => infer Made
    ? Made extends QuerySetLike
      ? Rebound<QuerySet<RowFor<D>>, Made>
      : QuerySetOf<RowFor<D>>
    : never
  : QuerySetOf<RowFor<D>>;
