import type { MaybePromise } from "../database/database.js";
import { databaseFor } from "../database/routing.js";
import { deleteQuerySet } from "../deletion/delete.js";
import { RowIndexError, ModelUsageError, ValueError } from "../errors.js";
import { describe, isPlainObject, readOptions, splitOptions } from "../expressions/operands.js";
import type { Row, Values } from "../model/model-class.js";
import { planFor } from "../query/plan.js";
import { COUNT, EXISTS, ROWS, SUMMARY } from "../query/purposes.js";
import { RECIPE, type Recipe } from "../query/recipe.js";
import { after, fetchRows, readDatabase, run, streamRows, updateRows } from "../query/run.js";
import { metaOfRow } from "../query/values.js";
import { bulkCreate } from "../writes/bulk-create.js";
import { bulkUpdate } from "../writes/bulk-update.js";
import { create, getOrCreate, updateOrCreate } from "../writes/create.js";
import { annotated, distinctDates, loading, selectRelated, summarized, values, valuesList } from "./columns.js";
import { merged, setOperation } from "./combine.js";
import { rawRows } from "./raw.js";
import { distinct, isOrdered, none, orderBy, reverse, selectForUpdate, slice } from "./rows.js";
import { type KeyedRow, seek, type SeekWindow } from "./seek.js";
import { endRow, extremeRow, inBulk, onlyRow } from "./single.js";

type Rest<F> = F extends (queryset: QuerySet, ...rest: infer Args) => unknown ? Args : never;

const LOADED = Symbol.for("quintette.loaded");

const firstCell = (cells: unknown[][]): number => Number(cells[0]?.[0] ?? 0);
const hasAny = (cells: unknown[][]): boolean => cells.length > 0;

/**
 * A query that has not run yet. It is immutable and keeps no rows: each `await` runs it again.
 * This is its loosely typed runtime; users see it through the types of `types/`.
 */
export class QuerySet implements PromiseLike<Row[]>, AsyncIterable<Row> {
  readonly #recipe: Recipe;

  constructor(recipe: Recipe) {
    this.#recipe = recipe;
  }

  /** A getter, so that a related manager can leave its filter until it is needed. */
  get recipe(): Recipe {
    return this.#recipe;
  }

  get [RECIPE](): Recipe {
    return this.recipe;
  }

  get model(): Recipe["meta"]["model"] {
    return this.recipe.meta.model;
  }

  get ordered(): boolean {
    return isOrdered(this.recipe);
  }

  protected derive(recipe: Recipe): QuerySet {
    return new (this.constructor as typeof QuerySet)(recipe);
  }

  /** Rows that stand in for running the query. With `mayLoad`, it may fetch them along with other rows' lists. */
  protected loaded(_mayLoad?: boolean): MaybePromise<Row[] | undefined> {
    return undefined;
  }

  all(): QuerySet {
    return this;
  }

  none(): QuerySet {
    return this.derive(none(this.recipe));
  }

  filter(...conditions: unknown[]): QuerySet {
    return this.derive(this.recipe.filter(conditions));
  }

  exclude(...conditions: unknown[]): QuerySet {
    return this.derive(this.recipe.filter(conditions, { negated: true }));
  }

  annotate(...expressions: unknown[]): QuerySet {
    return this.derive(annotated(this.recipe, "annotate", expressions));
  }

  alias(...expressions: unknown[]): QuerySet {
    return this.derive(annotated(this.recipe, "alias", expressions));
  }

  orderBy(...order: unknown[]): QuerySet {
    return this.derive(orderBy(this.recipe, order));
  }

  reverse(): QuerySet {
    return this.derive(reverse(this.recipe));
  }

  distinct(...paths: string[]): QuerySet {
    return this.derive(distinct(this.recipe, paths));
  }

  slice(start = 0, stop?: number | null): QuerySet {
    return this.derive(slice(this.recipe, start, stop));
  }

  values(...columns: unknown[]): QuerySet {
    return this.derive(values(this.recipe, columns));
  }

  valuesList(...columns: unknown[]): QuerySet {
    return this.derive(valuesList(this.recipe, columns));
  }

  dates(path: string, unit: string, options?: object): QuerySet {
    return this.derive(distinctDates(this.recipe, "date", path, unit, options));
  }

  datetimes(path: string, unit: string, options?: object): QuerySet {
    return this.derive(distinctDates(this.recipe, "dateTime", path, unit, options));
  }

  selectRelated(...paths: unknown[]): QuerySet {
    return this.derive(selectRelated(this.recipe, paths));
  }

  prefetchRelated(...lookups: unknown[]): QuerySet {
    const { recipe } = this;
    recipe.refuseCombined("prefetchRelated");
    return this.derive(recipe.with({ prefetch: lookups[0] === null ? [] : [...recipe.state.prefetch, ...lookups] }));
  }

  only(...paths: unknown[]): QuerySet {
    return this.derive(loading(this.recipe, "only", paths));
  }

  defer(...paths: unknown[]): QuerySet {
    return this.derive(loading(this.recipe, "defer", paths));
  }

  using(alias: string | undefined): QuerySet {
    return this.derive(this.recipe.with({ alias }));
  }

  selectForUpdate(options?: object): QuerySet {
    return this.derive(selectForUpdate(this.recipe, options));
  }

  union(...querysets: unknown[]): QuerySet {
    const [others, { all }] = splitOptions("union", querysets, ["all"]);
    return this.derive(setOperation(this.recipe, "union", all ? "union all" : "union", others));
  }

  intersection(...querysets: unknown[]): QuerySet {
    return this.derive(setOperation(this.recipe, "intersection", "intersect", querysets));
  }

  difference(...querysets: unknown[]): QuerySet {
    return this.derive(setOperation(this.recipe, "difference", "except", querysets));
  }

  and(queryset: unknown): QuerySet {
    return this.derive(merged(this.recipe, "and", queryset));
  }

  or(queryset: unknown): QuerySet {
    return this.derive(merged(this.recipe, "or", queryset));
  }

  xor(queryset: unknown): QuerySet {
    return this.derive(merged(this.recipe, "xor", queryset));
  }

  then<A = Row[], B = never>(
    onRows?: ((rows: Row[]) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#rows().then(onRows, onError);
  }

  catch<B>(onError: (error: unknown) => B | PromiseLike<B>): Promise<Row[] | B> {
    return this.#rows().catch(onError);
  }

  finally(onSettled: () => void): Promise<Row[]> {
    return this.#rows().finally(onSettled);
  }

  async #rows(): Promise<Row[]> {
    return after(this.loaded(true), (rows) => rows ?? fetchRows(this.recipe));
  }

  /** Lets a template read rows that are already in memory without waiting. */
  [LOADED](): Row[] | undefined {
    const rows = this.loaded();
    return Array.isArray(rows) ? rows : undefined;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Row, void> {
    yield* (await this.loaded(true)) ?? streamRows(this.recipe);
  }

  iterator(options?: { chunkSize?: number }): AsyncGenerator<Row, void> {
    const { chunkSize } = readOptions("iterator", options, ["chunkSize"]);
    if (chunkSize !== undefined && !(Number.isInteger(chunkSize) && Number(chunkSize) > 0)) {
      throw new ValueError(`chunkSize must be a whole number above 0, not ${describe(chunkSize)}.`);
    }
    return streamRows(this.recipe, options?.chunkSize);
  }

  async get(...conditions: unknown[]): Promise<Row> {
    return onlyRow(this.recipe.filter(conditions));
  }

  async first(): Promise<Row | null> {
    const rows = this[LOADED]();
    return rows && this.ordered ? (rows[0] ?? null) : endRow(this.recipe, "first");
  }

  async last(): Promise<Row | null> {
    return endRow(this.recipe, "last");
  }

  async earliest(...paths: unknown[]): Promise<Row> {
    return extremeRow(this.recipe, "earliest", paths);
  }

  async latest(...paths: unknown[]): Promise<Row> {
    return extremeRow(this.recipe, "latest", paths);
  }

  async at(index: number): Promise<Row> {
    const rows = await this.slice(index, index + 1);
    if (rows.length === 0) throw new RowIndexError(`The queryset has no row at position ${index}.`);
    return rows[0]!;
  }

  async inBulk(keys?: Iterable<unknown> | null, options?: object): Promise<Map<unknown, Row>> {
    return isPlainObject(keys) ? inBulk(this.recipe, null, keys) : inBulk(this.recipe, keys, options);
  }

  seek(window: SeekWindow): Promise<KeyedRow<Row>[]> {
    return seek(this.recipe, window);
  }

  async count(): Promise<number> {
    return this[LOADED]()?.length ?? run(this.recipe, COUNT, firstCell);
  }

  async exists(): Promise<boolean> {
    const rows = this[LOADED]();
    return rows ? rows.length > 0 : run(this.recipe, EXISTS, hasAny);
  }

  async contains(row: Row): Promise<boolean> {
    const { recipe } = this;
    const meta = metaOfRow(row);
    if (!meta || recipe.projected) throw new ModelUsageError("contains() takes a row, and cannot follow values().");
    if (meta.concrete !== recipe.meta.concrete) return false;
    if (row.pk == null) throw new ValueError(`contains() was given a ${meta.name} that has not been saved.`);
    return this[LOADED]()?.some((each) => each.equals(row)) ?? run(recipe.filter([{ pk: row.pk }]), EXISTS, hasAny);
  }

  async aggregate(...expressions: unknown[]): Promise<Record<string, unknown>> {
    if (expressions.every((given) => isPlainObject(given) && Object.keys(given).length === 0)) return {};
    return run(
      summarized(this.recipe, expressions),
      SUMMARY,
      (cells, read) => read(cells[0]) as Record<string, unknown>,
    );
  }

  async raw(strings: TemplateStringsArray, ...parameters: unknown[]): Promise<Row[]> {
    return rawRows(this.recipe, strings, parameters);
  }

  /** The statement and parameters that awaiting it would send. `sql` is empty when it is known to match nothing. */
  toSql(): { sql: string; params: unknown[] } {
    const { meta, alias, hints } = this.recipe;
    const { sql = "", params } = planFor(this.recipe, ROWS, databaseFor(meta, "read", alias, hints).dialect);
    return { sql, params };
  }

  async explain(options?: { format?: string; analyze?: boolean }): Promise<string> {
    const database = readDatabase(this.recipe);
    const prefix = database.dialect.query.explain(readOptions("explain", options, ["format", "analyze"]));
    const { sql, params } = planFor(this.recipe, ROWS, database.dialect);
    const rows = sql === undefined ? [] : await database.rows(`${prefix} ${sql}`, params);
    return rows.map((cells) => cells.join(" ")).join("\n");
  }

  async update(changes: Values): Promise<number> {
    this.recipe.refuseCombined("update");
    this.recipe.refuseSliced("update");
    return updateRows(this.recipe, changes);
  }

  async delete(): ReturnType<typeof deleteQuerySet> {
    const { recipe } = this;
    recipe.refuseCombined("delete");
    recipe.refuseSliced("delete");
    if (recipe.projected || recipe.state.distinct === "fields") {
      throw new ModelUsageError("delete() cannot follow values(), valuesList() or distinct() with field names.");
    }
    return deleteQuerySet(this);
  }

  create(...args: Rest<typeof create>): Promise<Row> {
    return create(this, ...args);
  }

  getOrCreate(...args: Rest<typeof getOrCreate>): Promise<[Row, boolean]> {
    return getOrCreate(this, ...args);
  }

  updateOrCreate(...args: Rest<typeof updateOrCreate>): Promise<[Row, boolean]> {
    return updateOrCreate(this, ...args);
  }

  bulkCreate(...args: Rest<typeof bulkCreate>): Promise<Row[]> {
    return bulkCreate(this, ...args);
  }

  bulkUpdate(...args: Rest<typeof bulkUpdate>): Promise<number> {
    return bulkUpdate(this, ...args);
  }
}

for (const name of ["update", "delete", "create", "getOrCreate", "updateOrCreate", "bulkCreate", "bulkUpdate", "raw"]) {
  Object.assign(Reflect.get(QuerySet.prototype, name) as object, { [Symbol.for("quintette.altersData")]: true });
}
