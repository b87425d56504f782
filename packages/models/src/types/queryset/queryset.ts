import type { KeyedRow, SeekWindow } from "../../queryset/seek.js";
import type {
  CheckedCondition,
  CheckedConditions,
  CheckedOrder,
  CheckedTerm,
  ConditionHint,
  OrderHint,
  TermHint,
} from "../paths/checks.js";
import type { ValueAt } from "../paths/walk.js";
import type { AnyModel } from "../untyped.js";
import type { Empty } from "../utilities.js";
import type { Annotation, Annotations, CheckedAnnotations } from "./projection.js";
import type { RowOfModel, Writes } from "./writes.js";
import type { ScopeIn, ScopeOf } from "./state.js";
import type { Narrowing } from "./narrowing.js";
import type { Shaping } from "./shaping.js";

/**
 * A function on types, for packages that cannot import this one, as `getObjectOr404` needs: intersected with a
 * `queryset` and a `given` condition, its `checked` is the type that `filter()` would demand of that condition.
 */
interface ConditionCheck {
  readonly queryset: unknown;
  readonly given: unknown;
  readonly checked: CheckedCondition<ScopeIn<this["queryset"]>, this["given"]>;
}

/**
 * A query on the model whose rows are `M`. It is lazy and immutable: await it, or loop over it with `for await`.
 * `Row` is what it gives, and `A` holds the types of its annotations. `S` is `"rows"` until `values()` or
 * `valuesList()` makes it `"objects"`, `"lists"` or `"flat"`.
 *
 * @example
 * const recent: QuerySet<Post> = Post.objects.filter({ pubDate__year: 2026 }).orderBy("-pubDate");
 */
export interface QuerySet<in out M, out Row = M, out A = Empty, out S = "rows">
  extends Narrowing<M>, Shaping<M>, Writes<M>, PromiseLike<Row[]>, AsyncIterable<Row> {
  /** For the type checker only. */
  readonly "~queryset": { readonly model: M; readonly row: Row; readonly annotations: A; readonly shape: S };
  /** For the type checker only. */
  readonly "~condition": ConditionCheck;
  /** Whether it has an ordering, its own or the model's. */
  readonly ordered: boolean;
  readonly model: AnyModel;

  /** The one row that meets the conditions. Throws `DoesNotExist` or `MultipleObjectsReturned`. */
  get<Q, const C extends readonly ConditionHint<ScopeIn<Q>>[]>(
    this: Q,
    ...conditions: CheckedConditions<ScopeIn<Q>, C>
  ): Promise<Row>;
  first(): Promise<Row | null>;
  last(): Promise<Row | null>;
  /** The row at an index. Throws when there is none. */
  at(index: number): Promise<Row>;
  /** The first row by these terms, or by the model's `getLatestBy`. */
  earliest<Q, const T extends readonly OrderHint<ScopeIn<Q>>[]>(
    this: Q,
    ...terms: CheckedOrder<ScopeIn<Q>, T>
  ): Promise<Row>;
  latest<Q, const T extends readonly OrderHint<ScopeIn<Q>>[]>(
    this: Q,
    ...terms: CheckedOrder<ScopeIn<Q>, T>
  ): Promise<Row>;
  /** The rows beyond a key, each with its own. `CursorPaginator` of `@quintette/pagination` is built on it. */
  seek(window: SeekWindow): Promise<KeyedRow<Row>[]>;
  count(): Promise<number>;
  exists(): Promise<boolean>;
  contains(row: RowOfModel<M>): Promise<boolean>;
  /** Works out values over all the rows. */
  aggregate<Q, const T extends readonly Annotation[]>(
    this: Q,
    ...aggregates: CheckedAnnotations<ScopeIn<Q>, T>
  ): Promise<Annotations<ScopeIn<Q>, T>>;
  /** The rows by primary key, or by the unique field `fieldName`. Without keys, all of them. */
  inBulk<const T extends TermHint<ScopeOf<M>> = "pk">(
    keys?: Iterable<ValueAt<ScopeOf<M>, NoInfer<T>>>,
    options?: { fieldName?: CheckedTerm<ScopeOf<M>, T> },
  ): Promise<Map<ValueAt<ScopeOf<M>, T>, Row>>;
  /** Streams the rows in constant memory. */
  iterator(options?: { chunkSize?: number }): AsyncGenerator<Row, void>;
  /** Makes rows from SQL of your own. Interpolated values are sent as parameters. */
  raw<Extra = unknown>(strings: TemplateStringsArray, ...values: unknown[]): Promise<(M & Extra)[]>;
  /** The database's plan for the query. */
  explain(options?: { format?: string; analyze?: boolean }): Promise<string>;
  catch<T>(onError: (error: unknown) => T | PromiseLike<T>): Promise<Row[] | T>;
  finally(onSettled: () => void): Promise<Row[]>;
  toSql(): { sql: string; params: readonly unknown[] };
}
