import type { DefinitionOf } from "../schema/models.js";
import type { Scope } from "../paths/walk.js";
import type { Empty, Get } from "../utilities.js";
import type { QuerySetOf } from "./custom.js";

/** Any queryset that gives `Row`s. */
export interface QuerySetLike<out Row = unknown> {
  readonly "~queryset": { readonly model: unknown; readonly row: Row; readonly shape: unknown };
}

export type ScopeOf<M, A = Empty> = Scope<DefinitionOf<M>, A>;

// Methods read these from a `this` parameter and not from the interface's own parameters. That keeps a queryset with
// more annotations or loaded relations assignable to a plainer one, with no comparison of their methods.
export type ModelIn<Q> = Get<Get<Q, "~queryset">, "model">;
export type RowIn<Q> = Get<Get<Q, "~queryset">, "row">;
export type AnnotationsIn<Q> = Get<Get<Q, "~queryset">, "annotations">;
export type ShapeIn<Q> = Get<Get<Q, "~queryset">, "shape">;
export type ScopeIn<Q> = ScopeOf<ModelIn<Q>, AnnotationsIn<Q>>;

/** A queryset like `Q`, without what a related manager adds. */
export type Same<Q> = QuerySetOf<ModelIn<Q>, RowIn<Q>, AnnotationsIn<Q>, ShapeIn<Q>>;
