import * as runtime from "../../relations/prefetch.js";
import type { DefinitionOf } from "../schema/models.js";
import type { CheckedRelations, PrefetchLookup, RelationHint } from "./loading.js";
import type { QuerySetLike, ScopeOf } from "./state.js";

/**
 * A relation for `prefetchRelated()` to load with a queryset of your own, and perhaps into a property of its own.
 *
 * @example
 * Author.objects.prefetchRelated(Prefetch("posts", { queryset: Post.objects.filter({ live: true }), toAttr: "live" }));
 */
export const Prefetch = runtime.Prefetch as unknown as <
  const Path extends string,
  Rows extends AsyncIterable<object> = never,
  const Attribute extends string = never,
>(
  path: Path,
  options?: { readonly queryset?: Rows; readonly toAttr?: Attribute },
) => NoInfer<PrefetchLookup<Path, Rows extends QuerySetLike<infer Row> ? Row : never, Attribute>>;

/**
 * Loads relations for rows that you already have, as `prefetchRelated()` would.
 *
 * @example
 * await prefetchRelatedObjects(posts, "author", "tags");
 */
export const prefetchRelatedObjects = runtime.prefetchRelatedObjects as unknown as <
  M extends object,
  const T extends readonly (RelationHint<DefinitionOf<M>, "prefetch"> | PrefetchLookup)[],
>(
  rows: readonly M[],
  ...lookups: [DefinitionOf<M>] extends [never] ? T : CheckedRelations<ScopeOf<M>, T, "prefetch">
) => Promise<void>;
