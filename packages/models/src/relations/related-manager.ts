import type { MaybePromise } from "../database/database.js";
import { ModelUsageError, ValueError } from "../errors.js";
import { memoize } from "../meta/memoize.js";
import type { Relation } from "../meta/relation.js";
import { markAltersData } from "../model/alters-data.js";
import { isDeferred } from "../model/deferred.js";
import { Unloaded } from "../model/lazy-loading.js";
import { forgetRelated } from "../model/loaded-relations.js";
import { querySetClass, refuseManagerDelete } from "../model/managers.js";
import type { ModelClass, Row, Values } from "../model/model-class.js";
import { readOptions, splitOptions } from "../expressions/operands.js";
import { rowsWhere } from "../model/read-fields.js";
import { hintsFor, stateOf } from "../model/row-state.js";
import { Recipe } from "../query/recipe.js";
import type { QuerySet } from "../queryset/queryset.js";
import { type Found, getOrCreate, updateOrCreate, type UpdateOrCreateOptions } from "../writes/create.js";
import { databaseToWrite, listOf } from "../writes/target.js";
import { addLinks, clearLinks, type LinkOptions, removeLinks, setLinks } from "./links.js";
import { after } from "../query/run.js";
import { pathBack, targetRecipe } from "./load-related.js";
import { addRows, type Change, clearRows, removeRows, type ReverseKeyOptions, setRows } from "./reverse-key.js";
import { listInMemory, loadListWithPeers } from "./to-many.js";

type Options = LinkOptions & ReverseKeyOptions;

const LINKS = { add: addLinks, remove: removeLinks, clear: clearLinks, set: setLinks };
const KEYS = { add: addRows, remove: removeRows, clear: clearRows, set: setRows };

function relatedRecipe(owner: Row, key: unknown, relation: Relation): Recipe {
  const { sourceField, field, through } = relation;
  const path = pathBack(relation);
  const stored = (): QuerySet => rowsWhere(owner.constructor.meta, stateOf(owner).result!.alias, { pk: owner.pk });
  const lookup = key instanceof Unloaded ? { [`${path}__in`]: stored().values(sourceField.name) } : { [path]: key };
  return targetRecipe(relation)
    .filter([lookup], { sticky: true })
    .with({ hints: hintsFor(owner), known: through ? [] : [[field, owner]] });
}

/** Makes the class of one relation's managers, on top of the target's own queryset class. */
const relatedManagerClass = memoize((relation: Relation): new (owner: Row, key: unknown) => QuerySet => {
  const Rows = querySetClass(relation.target);
  const { field, through, sourceField } = relation;
  const everyRow = Recipe.of(relation.target);
  const operations = through ? LINKS : KEYS;
  const optionNames = ["clear", through ? "throughDefaults" : "bulk"];

  /** A slice of rows that are in memory already. */
  class HeldRows extends Rows {
    readonly #rows: readonly Row[];

    constructor(recipe: Recipe, rows: readonly Row[]) {
      super(recipe);
      this.#rows = rows;
    }

    protected override derive(recipe: Recipe): QuerySet {
      return new Rows(recipe);
    }

    protected override loaded(): Row[] {
      return this.#rows.slice();
    }
  }

  /** What `all()` gives: a queryset that knows when its rows are in memory, or can come with its peers'. */
  class RelatedRows extends Rows {
    #recipe: Recipe | undefined;

    /** `key` is the owner's as of now, so that the queryset still means the original after the owner is copied. */
    constructor(
      protected readonly owner: Row,
      protected readonly key: unknown,
    ) {
      super(everyRow);
    }

    /** Made on first use, since prefetched rows need none. */
    override get recipe(): Recipe {
      return (this.#recipe ??= relatedRecipe(this.owner, this.key, relation));
    }

    protected override derive(recipe: Recipe): QuerySet {
      return new Rows(recipe);
    }

    override slice(start = 0, stop?: number | null): QuerySet {
      const [part, rows] = [super.slice(start, stop), this.loaded()];
      return Array.isArray(rows) ? new HeldRows(part.recipe, rows.slice(start, stop ?? undefined)) : part;
    }

    protected override loaded(mayLoad?: boolean): MaybePromise<Row[] | undefined> {
      const { owner, key } = this;
      if (key !== owner[sourceField.attname] && !(key instanceof Unloaded)) return undefined;
      const rows = listInMemory(owner, relation);
      if (rows || !mayLoad) return rows?.slice();
      return after(loadListWithPeers(owner, relation), () => this.loaded());
    }
  }

  class RelatedManager extends RelatedRows {
    get through(): ModelClass | undefined {
      return through?.meta.model;
    }

    override all(): QuerySet {
      return new RelatedRows(this.owner, this.key);
    }

    override delete(): Promise<never> {
      return Promise.reject(refuseManagerDelete(relation.target));
    }

    async add(...args: unknown[]): Promise<void> {
      const [items, options] = splitOptions("add", args, optionNames);
      await operations.add(this.#change("add", options), items.flat(), options);
    }

    async remove(...args: unknown[]): Promise<void> {
      const [items, options] = splitOptions("remove", args, optionNames);
      await operations.remove(this.#change("remove", options), items.flat(), options);
    }

    async clear(options: Options = {}): Promise<void> {
      await operations.clear(this.#change("clear", options), options);
    }

    async set(items: unknown, options: Options = {}): Promise<void> {
      const list = listOf("set", await items);
      await operations.set(this.#change("set", options), list, options);
    }

    override async create(values: Values = {}, options: LinkOptions = {}): Promise<Row> {
      const change = this.#change("create", options);
      if (!through) return change.current.create({ ...values, [field.name]: this.owner });
      return change.database.atomic(async () => {
        const row = await change.current.create(values);
        await addLinks(change, [row], options);
        return row;
      });
    }

    override getOrCreate(
      lookups?: Values,
      { throughDefaults, ...options }: UpdateOrCreateOptions & LinkOptions = {},
    ): Promise<Found> {
      return getOrCreate(this, lookups, options, (values) => this.create(values, through && { throughDefaults }));
    }

    override updateOrCreate(
      lookups?: Values,
      { throughDefaults, ...options }: UpdateOrCreateOptions & LinkOptions = {},
    ): Promise<Found> {
      return updateOrCreate(this, lookups, options, (values) => this.create(values, through && { throughDefaults }));
    }

    #change(method: string, options: Options): Change {
      readOptions(method, options, optionNames);
      const { owner } = this;
      if (isDeferred(owner, sourceField)) {
        throw new ModelUsageError(`${method}() needs ${sourceField.label}, which is deferred. Await it first.`);
      }
      const database = databaseToWrite(this);
      forgetRelated(owner, relation);
      return { owner, relation, database, current: this.using(database.alias) };
    }
  }

  const { prototype } = RelatedManager;
  markAltersData(prototype, ["add", "remove", "clear", "set", "create", "getOrCreate", "updateOrCreate", "delete"]);
  // A row cannot be taken off a foreign key that must have a value.
  if (!through && !field.null) for (const name of ["remove", "clear"]) Reflect.deleteProperty(prototype, name);
  return RelatedManager;
});

export function relatedManager(owner: Row, relation: Relation): QuerySet {
  const { attname, name } = relation.sourceField;
  const key = owner[attname];
  if (key == null) {
    const model = owner.constructor.meta.name;
    throw new ValueError(
      `${model}.${relation.accessor} cannot be used while the ${name} of this ${model} is empty. Save it first.`,
    );
  }
  return new (relatedManagerClass(relation))(owner, key);
}
