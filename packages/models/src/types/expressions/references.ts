import type { OrderOptions } from "../../expressions/expression.js";
import * as runtime from "../../expressions/index.js";
import type { QuerySetLike } from "../queryset/state.js";
import type { PrimaryKey, ValueOf } from "../schema/members.js";
import type { DefinitionOf } from "../schema/models.js";
import type { Empty, Get, Widen } from "../utilities.js";
import type { Condition, Connective, Expression, ExpressionLike, LiteralOut, Operator, UsesOf } from "./expression.js";
import type { Output, OutputOptions } from "./signatures.js";

type Operators = {
  readonly [Name in Operator]: <Left, Right>(
    left: Left,
    right: Right,
  ) => NoInfer<Expression<["arithmetic", Name, LiteralOut<Left>, LiteralOut<Right>], UsesOf<Left | Right>>>;
};

type Directions = Readonly<
  Record<"asc" | "desc", <E extends ExpressionLike>(expression: E, options?: OrderOptions) => E>
>;

/**
 * A field or annotation of the row, by its path.
 *
 * @example
 * Book.objects.filter({ stock__gt: F("reserved") });
 */
export const F = runtime.F as unknown as (<const Path extends string>(
  path: Path,
) => NoInfer<Expression<["path", Path], Path>>) &
  Operators &
  Directions;

/**
 * A condition that can be combined with others. `Q()` is empty, and can start a chain that is built in a loop.
 *
 * @example
 * Book.objects.filter(Q({ stock: 0 }).or({ binding: "eb" }).not());
 */
export const Q = runtime.Q as unknown as Connective & Readonly<Record<"and" | "or" | "xor" | "not", Connective>>;

/**
 * A value where an expression is expected. It is always sent as a parameter.
 *
 * @example
 * Concat("firstName", Value(" "), "lastName");
 */
export const Value = runtime.Value as unknown as <T, const O extends OutputOptions | Empty = Empty>(
  value: T,
  options?: O & OutputOptions,
) => NoInfer<Expression<Output<O, ["is", Widen<T>]>, never>>;

/**
 * A field of the enclosing query. Nest it to reach further out. Its path is checked when the query runs.
 *
 * @example
 * Author.objects.filter(Exists(Book.objects.filter({ author: OuterRef("pk") })));
 */
export const OuterRef = runtime.OuterRef as unknown as (
  path: string | ExpressionLike,
) => Expression<["is", unknown], never>;

type OnlyColumn<Types, Row = Get<Types, "row">> = Get<
  {
    rows: ValueOf<PrimaryKey<DefinitionOf<Get<Types, "model">>>>;
    objects: Row[keyof Row];
    lists: Get<Row, number>;
    flat: Row;
  },
  Get<Types, "shape">
>;

/**
 * The one column of a queryset, or null when it has no row.
 *
 * @example
 * Subquery(Book.objects.filter({ author: OuterRef("pk") }).orderBy("-price").values("title").slice(0, 1));
 */
export const Subquery = runtime.Subquery as unknown as <
  Rows extends AsyncIterable<unknown>,
  const O extends OutputOptions | Empty = Empty,
>(
  queryset: Rows,
  options?: O & OutputOptions,
) => NoInfer<
  Expression<Output<O, ["is", Rows extends QuerySetLike ? OnlyColumn<Rows["~queryset"]> | null : unknown]>, never>
>;

/**
 * Whether a queryset has any row.
 *
 * @example
 * Author.objects.filter(Exists(Book.objects.filter({ author: OuterRef("pk") })).not());
 */
export const Exists = runtime.Exists as unknown as (queryset: AsyncIterable<unknown>) => Condition<never>;
