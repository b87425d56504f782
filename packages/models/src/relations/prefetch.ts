import type { MaybePromise } from "../database/database.js";
import { RelationDoesNotExist, ModelUsageError, ValueError } from "../errors.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { didYouMean } from "../meta/names.js";
import type { Relation } from "../meta/relation.js";
import { getPrefetched, getRelated, setRelated } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { isAnyRow, stateOf } from "../model/row-state.js";
import { type Recipe, recipeOf } from "../query/recipe.js";
import { after } from "../query/run.js";
import { fetchByKey, ownerKey, pointBack } from "./load-related.js";

/** A path to prefetch, with how to load its last relation. */
export class PrefetchLookup {
  constructor(
    readonly path: string,
    readonly recipe?: Recipe,
    readonly toAttr?: string,
  ) {}
}

export function Prefetch(
  path: string,
  { queryset, toAttr }: { queryset?: unknown; toAttr?: string } = {},
): PrefetchLookup {
  const recipe = recipeOf(queryset);
  if (queryset !== undefined && (!recipe || recipe.projected)) {
    throw new ValueError(
      `Prefetch("${path}") needs a queryset of rows: not awaited, and without values() or valuesList().`,
    );
  }
  return new PrefetchLookup(path, recipe, toAttr);
}

function unknownRelation(meta: ModelMeta, name: string): Error {
  const names = [...meta.accessors.keys()];
  const Failure = meta.findField(name)?.reverse === false ? ValueError : RelationDoesNotExist;
  return new Failure(
    `${meta.name} has no relation "${name}" to prefetch.${didYouMean(name, names)} Relations: ${names.join(", ") || "none"}.`,
  );
}

function held(row: Row, relation: Relation): Row[] | Row | null | undefined {
  return relation.many ? getPrefetched(row, relation) : getRelated(row, relation);
}

function load(
  owners: readonly Row[],
  relation: Relation,
  { path, recipe, toAttr }: PrefetchLookup,
): MaybePromise<void> {
  if (recipe && !recipe.meta.lineage.includes(relation.target.concrete)) {
    throw new ValueError(
      `Prefetch("${path}") needs a queryset of ${relation.target.name}, not of ${recipe.meta.name}.`,
    );
  }
  const { meta, prototype } = owners[0]!.constructor;
  if (toAttr !== undefined && (meta.findField(toAttr)?.reverse === false || toAttr in prototype)) {
    throw new ValueError(`Prefetch("${path}") cannot use toAttr "${toAttr}", which ${meta.name} already has.`);
  }
  const lacking = recipe || toAttr ? owners : owners.filter((owner) => held(owner, relation) === undefined);
  return after(fetchByKey(lacking, relation, recipe), (byKey) => {
    for (const owner of lacking) {
      const rows = byKey.get(ownerKey(owner, relation)) ?? [];
      pointBack(rows, relation, owner);
      if (toAttr !== undefined) owner[toAttr] = relation.many ? [...rows] : (rows[0] ?? null);
      else if (relation.many) stateOf(owner).hold(relation, rows);
      else setRelated(owner, relation, rows[0] ?? null);
    }
  });
}

function follow(owners: readonly Row[], names: readonly string[], lookup: PrefetchLookup): MaybePromise<void> {
  const [first] = owners;
  if (!first) return;
  const [name, ...rest] = names as [string, ...string[]];
  const { meta } = first.constructor;
  const relation = meta.accessors.get(name);
  if (relation && rest.length === 0) return load(owners, relation, lookup);

  // A path may also go through the `toAttr` of an earlier lookup.
  if (!relation && (rest.length === 0 || meta.findField(name) || !Object.hasOwn(first, name))) {
    throw unknownRelation(meta, name);
  }
  return after(relation && load(owners, relation, new PrefetchLookup(name)), () => {
    const reached = owners.flatMap(
      (owner) => (relation ? held(owner, relation) : (owner[name] as Row[] | Row | null)) ?? [],
    );
    return follow([...new Set(reached)], rest, lookup);
  });
}

/** Loads each lookup for all the rows, with one query for each relation that is not loaded yet. */
export function prefetch(rows: readonly Row[], lookups: readonly unknown[], from = 0): MaybePromise<void> {
  if (from === lookups.length) return;
  const given = lookups[from];
  const lookup = typeof given === "string" ? new PrefetchLookup(given) : given;
  if (!(lookup instanceof PrefetchLookup))
    throw new ModelUsageError("prefetchRelated() takes paths and Prefetch() objects.");
  return after(follow(rows, lookup.path.split("__"), lookup), () => prefetch(rows, lookups, from + 1));
}

export async function prefetchRelatedObjects(rows: readonly Row[], ...lookups: unknown[]): Promise<void> {
  if (!(Symbol.iterator in rows) || rows.some((row) => !isAnyRow(row))) {
    throw new ModelUsageError("prefetchRelatedObjects() takes a list of rows. For a queryset, use prefetchRelated().");
  }
  await prefetch(rows, lookups);
}
