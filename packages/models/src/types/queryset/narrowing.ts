import type {
  CheckedConditions,
  CheckedOrder,
  CheckedTerms,
  ConditionHint,
  OrderHint,
  TermHint,
} from "../paths/checks.js";
import type { DefinitionOf } from "../schema/models.js";
import type { RelationHint } from "./loading.js";
import type { RowOfModel } from "./writes.js";
import type { QuerySetLike, Same, ScopeIn } from "./state.js";

/** The methods of a queryset that choose and order its rows. */
export interface Narrowing<in out M> {
  all<Q>(this: Q): Same<Q>;
  /** Has no rows, and runs no query. */
  none<Q>(this: Q): Same<Q>;
  /** Keeps the rows that meet every condition: objects of lookups, `Q`s and boolean expressions. */
  filter<Q, const C extends readonly ConditionHint<ScopeIn<Q>>[]>(
    this: Q,
    ...conditions: CheckedConditions<ScopeIn<Q>, C>
  ): Same<Q>;
  /** Drops the rows that meet every condition. */
  exclude<Q, const C extends readonly ConditionHint<ScopeIn<Q>>[]>(
    this: Q,
    ...conditions: CheckedConditions<ScopeIn<Q>, C>
  ): Same<Q>;
  /** Replaces the ordering. `-` reverses a path, and `"?"` is random. */
  orderBy<Q, const T extends readonly OrderHint<ScopeIn<Q>>[]>(this: Q, ...terms: CheckedOrder<ScopeIn<Q>, T>): Same<Q>;
  reverse<Q>(this: Q): Same<Q>;
  /** Drops duplicate rows. With paths, on PostgreSQL, keeps the first row for each of their values. */
  distinct<Q, const T extends readonly TermHint<ScopeIn<Q>>[]>(this: Q, ...paths: CheckedTerms<ScopeIn<Q>, T>): Same<Q>;
  slice<Q>(this: Q, start?: number, stop?: number | null): Same<Q>;
  /** Runs on the database with this alias. */
  using<Q>(this: Q, alias: string | undefined): Same<Q>;
  /** Locks the rows until the transaction ends. */
  selectForUpdate<Q>(
    this: Q,
    options?: {
      nowait?: boolean;
      skipLocked?: boolean;
      noKey?: boolean;
      of?: readonly (RelationHint<DefinitionOf<M>, "join"> | "self")[];
    },
  ): Same<Q>;

  and<Q>(this: Q, other: { readonly "~queryset": { readonly model: RowOfModel<M> } }): Same<Q>;
  or<Q>(this: Q, other: { readonly "~queryset": { readonly model: RowOfModel<M> } }): Same<Q>;
  xor<Q>(this: Q, other: { readonly "~queryset": { readonly model: RowOfModel<M> } }): Same<Q>;
  /** With `{ all: true }` last, it keeps duplicates. */
  union<Q>(this: Q, ...others: readonly QuerySetLike[] | readonly [...QuerySetLike[], { all?: boolean }]): Same<Q>;
  intersection<Q>(this: Q, ...others: readonly QuerySetLike[]): Same<Q>;
  difference<Q>(this: Q, ...others: readonly QuerySetLike[]): Same<Q>;
}
