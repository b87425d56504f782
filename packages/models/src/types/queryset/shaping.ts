import type { Temporal } from "@quintette/fields";
import type { ExpressionLike } from "../expressions/expression.js";
import type { CheckedTerm, CheckedTerms, TermHint } from "../paths/checks.js";
import type { DefinitionOf } from "../schema/models.js";
import type { QuerySetOf } from "./custom.js";
import type {
  CheckedRelations,
  Deferred,
  JoinPaths,
  LeftOut,
  Loaded,
  Prefetched,
  PrefetchLookup,
  RelationHint,
  With,
} from "./loading.js";
import type {
  AnnotatedRow,
  Annotation,
  Annotations,
  CheckedAnnotations,
  ListRow,
  TermValue,
  ValuesRow,
} from "./projection.js";
import type { AnnotationsIn, ModelIn, RowIn, ScopeIn, ScopeOf, ShapeIn } from "./state.js";

type DateKind = "year" | "quarter" | "month" | "week" | "day";
type Direction = "ASC" | "DESC";

type Unloaded<Q> = ShapeIn<Q> extends "rows" ? ModelIn<Q> : RowIn<Q>;

/** The methods of a queryset that change what each row holds. */
export interface Shaping<in out M> {
  /** Adds computed values to each row. Later calls can use them as paths. */
  annotate<Q, const T extends readonly Annotation[]>(
    this: Q,
    ...annotations: CheckedAnnotations<ScopeIn<Q>, T>
  ): QuerySetOf<
    M,
    AnnotatedRow<RowIn<Q>, ShapeIn<Q>, Annotations<ScopeIn<Q>, T>>,
    AnnotationsIn<Q> & Annotations<ScopeIn<Q>, T>,
    ShapeIn<Q>
  >;
  /** Like `annotate`, without selecting the values. */
  alias<Q, const T extends readonly Annotation[]>(
    this: Q,
    ...annotations: CheckedAnnotations<ScopeIn<Q>, T>
  ): QuerySetOf<M, RowIn<Q>, AnnotationsIn<Q> & Annotations<ScopeIn<Q>, T>, ShapeIn<Q>>;
  /** Gives plain objects with these paths and named expressions, or with every column. */
  values<Q, const T extends readonly (TermHint<ScopeIn<Q>> | Readonly<Record<string, ExpressionLike>>)[]>(
    this: Q,
    ...terms: CheckedTerms<ScopeIn<Q>, T>
  ): QuerySetOf<M, ValuesRow<ScopeIn<Q>, RowIn<Q>, T>, With<AnnotationsIn<Q>, Annotations<ScopeIn<Q>, T>>, "objects">;
  /** Gives the values of one path or expression. */
  valuesList<Q, const T extends TermHint<ScopeIn<Q>> | ExpressionLike>(
    this: Q,
    term: CheckedTerm<ScopeIn<Q>, T>,
    options: { flat: true },
  ): QuerySetOf<M, TermValue<ScopeIn<Q>, T>, AnnotationsIn<Q>, "flat">;
  /** Gives a list per row. */
  valuesList<Q, const T extends readonly (TermHint<ScopeIn<Q>> | ExpressionLike)[]>(
    this: Q,
    ...terms: CheckedTerms<ScopeIn<Q>, T>
  ): QuerySetOf<M, ListRow<ScopeIn<Q>, RowIn<Q>, T>, AnnotationsIn<Q>, "lists">;
  /** The distinct dates of a field, cut down to `kind`. */
  dates<Q, const T extends TermHint<ScopeIn<Q>>>(
    this: Q,
    path: CheckedTerm<ScopeIn<Q>, T>,
    kind: DateKind,
    options?: { order?: Direction },
  ): QuerySetOf<M, Temporal.PlainDate, AnnotationsIn<Q>, "flat">;
  datetimes<Q, const T extends TermHint<ScopeIn<Q>>>(
    this: Q,
    path: CheckedTerm<ScopeIn<Q>, T>,
    kind: DateKind | "hour" | "minute" | "second",
    options?: { order?: Direction; timeZone?: string },
  ): QuerySetOf<M, Date, AnnotationsIn<Q>, "flat">;

  /** Joins to-one relations, so that they need no `await`. `null` forgets the earlier calls. */
  selectRelated<Q, const T extends readonly RelationHint<DefinitionOf<M>, "join">[] | readonly [null]>(
    this: Q,
    ...paths: CheckedRelations<ScopeIn<Q>, T, "join">
  ): QuerySetOf<
    M,
    T extends readonly [null] ? Unloaded<Q> : With<RowIn<Q>, Loaded<DefinitionOf<M>, JoinPaths<DefinitionOf<M>, T>>>,
    AnnotationsIn<Q>,
    ShapeIn<Q>
  >;
  /** Loads relations of any kind, with one more query for each. `null` forgets the earlier calls. */
  prefetchRelated<
    Q,
    const T extends readonly (RelationHint<DefinitionOf<M>, "prefetch"> | PrefetchLookup)[] | readonly [null],
  >(
    this: Q,
    ...lookups: CheckedRelations<ScopeIn<Q>, T, "prefetch">
  ): QuerySetOf<
    M,
    T extends readonly [null] ? Unloaded<Q> : With<RowIn<Q>, Prefetched<DefinitionOf<M>, T>>,
    AnnotationsIn<Q>,
    ShapeIn<Q>
  >;
  /** Loads only these fields. The others must be awaited. */
  only<Q, const T extends readonly TermHint<ScopeOf<M>>[]>(
    this: Q,
    ...paths: CheckedTerms<ScopeOf<M>, T>
  ): QuerySetOf<M, Deferred<RowIn<Q>, LeftOut<DefinitionOf<M>, T[number], "only">>, AnnotationsIn<Q>, ShapeIn<Q>>;
  /** Leaves these fields out, so that they must be awaited. `null` forgets the earlier calls. */
  defer<Q, const T extends readonly TermHint<ScopeOf<M>>[] | readonly [null]>(
    this: Q,
    ...paths: CheckedTerms<ScopeOf<M>, T>
  ): QuerySetOf<M, Deferred<RowIn<Q>, LeftOut<DefinitionOf<M>, T[number], "defer">>, AnnotationsIn<Q>, ShapeIn<Q>>;
}
