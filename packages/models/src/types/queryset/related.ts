import type { CreateValues, Defaults } from "../model/inputs.js";
import type { CheckedCondition, ConditionHint } from "../paths/checks.js";
import type { Qualified } from "../schema/link.js";
import type { InputOf, PrimaryKey } from "../schema/members.js";
import type { DefinitionAt, DefinitionOf, Models, RowAt, RowLike } from "../schema/models.js";
import type { AnyModel, AnyQuerySet, AnyRow } from "../untyped.js";
import type { Get } from "../utilities.js";
import type { QuerySetOf } from "./custom.js";
import type { QuerySetLike, ScopeOf } from "./state.js";
import type { CreateOptions, UpdateOrCreateOptions } from "./writes.js";

/** A row of the related model, or its key. */
type Item<M> = M extends RowLike<infer Label> ? RowLike<Label> | InputOf<PrimaryKey<DefinitionOf<M>>> : unknown;

type Items<M, Options, One = Item<M> | readonly Item<M>[]> = readonly One[] | readonly [...One[], Options];

/** What both kinds of related manager add to a queryset. `Filled` is the foreign key that it sets itself. */
export interface RelatedManager<M, Filled, Options> {
  /** Links rows, given as rows or keys. Options come last. */
  add(...items: Items<M, Options>): Promise<void>;
  /** Makes these the only linked rows. With `clear`, it unlinks all first instead of only the others. */
  set(items: Iterable<Item<M>> | QuerySetLike, options?: Options & { clear?: boolean }): Promise<void>;
  /** Creates a row and links it. */
  create(values: CreateValues<M, Filled>, options?: Omit<Options, "bulk">): Promise<M>;
  getOrCreate<const C extends ConditionHint<ScopeOf<M>>>(
    lookups: CheckedCondition<ScopeOf<M>, C>,
    options?: CreateOptions<M> & Omit<Options, "bulk">,
  ): Promise<[row: M, created: boolean]>;
  updateOrCreate<const C extends ConditionHint<ScopeOf<M>>>(
    lookups: CheckedCondition<ScopeOf<M>, C>,
    options?: UpdateOrCreateOptions<M> & Omit<Options, "bulk">,
  ): Promise<[row: M, created: boolean]>;
}

/** What a related manager has unless its foreign key cannot be null. */
export interface Unlinking<M, Options = never> {
  remove(...items: Items<M, Options>): Promise<void>;
  clear(options?: Options): Promise<void>;
}

/** The manager of a many-to-many relation. `Through` is the label of its through model. */
export interface ManyToManyManager<M, Through>
  extends
    RelatedManager<
      M,
      never,
      { throughDefaults?: Through extends keyof Models ? Defaults<DefinitionAt<Through>> : Record<string, unknown> }
    >,
    Unlinking<M> {
  readonly through: Through extends keyof Models ? Models[Through] : AnyModel;
}

type Extras<M, L> =
  Get<L, "type"> extends "manyToMany"
    ? ManyToManyManager<M, Get<L, "options"> extends { through: infer To } ? Qualified<To, Get<L, "owner">> : undefined>
    : RelatedManager<M, Get<L, "name">, { bulk?: boolean }> &
        (Get<L, "options"> extends { null: true } ? Unlinking<M, { bulk?: boolean }> : unknown);

/** A related manager of any model, as generic code sees it. */
export interface AnyRelatedManager extends Omit<AnyQuerySet, "create">, Unlinking<AnyRow> {
  add(...items: readonly unknown[]): Promise<void>;
  set(items: Iterable<unknown> | QuerySetLike, options?: object): Promise<void>;
  create(values?: object, options?: object): Promise<AnyRow>;
}

/** The property of a row for a to-many link. */
export type RelatedManagerOf<L> =
  Get<L, "to"> extends keyof Models
    ? Extras<RowAt<Get<L, "to">>, L> & QuerySetOf<RowAt<Get<L, "to">>>
    : AnyRelatedManager;
