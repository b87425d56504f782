import * as runtime from "../../expressions/index.js";
import type { Empty, Get } from "../utilities.js";
import type { Expression, ExpressionLike, OperandOut, OperandUses } from "./expression.js";
import type { AggregateFunction, AggregateOptions, Operand, Output, OutputOptions } from "./signatures.js";

type Once = Omit<AggregateOptions, "distinct">;
type Spread = Once & { readonly sample?: boolean };

/**
 * The number of rows (`"*"`), or of values that are not null.
 *
 * @example
 * Author.objects.annotate({ hardbacks: Count("book", { filter: { book__binding: "hb" } }) });
 */
export const Count = runtime.Count as unknown as AggregateFunction<"count", "count", Omit<AggregateOptions, "default">>;
/** The total, or null for no rows unless there is a `default`: `Sum("stock", { default: 0 })`. */
export const Sum = runtime.Sum as unknown as AggregateFunction<"sum", "sum">;
/** The least value: `Min("price")`. */
export const Min = runtime.Min as unknown as AggregateFunction<"min", "same", Once>;
/** The greatest value: `Max("price")`. */
export const Max = runtime.Max as unknown as AggregateFunction<"max", "same", Once>;
/** The mean, as a number unless the values are decimals or durations: `Avg("rating")`. */
export const Avg = runtime.Avg as unknown as AggregateFunction<"avg", "fraction">;
/** The standard deviation of the population, or of a sample: `StdDev("rating", { sample: true })`. */
export const StdDev = runtime.StdDev as unknown as AggregateFunction<"stdDev", "fraction", Spread>;
/** The variance of the population, or of a sample: `Variance("rating", { sample: true })`. */
export const Variance = runtime.Variance as unknown as AggregateFunction<"variance", "fraction", Spread>;

type Bounds = readonly [start: number | null, end: number | null];

interface WindowOptions extends OutputOptions {
  readonly partitionBy?: Operand | readonly Operand[];
  readonly orderBy?: Operand | readonly Operand[];
  readonly frame?: { readonly rows?: Bounds; readonly range?: Bounds; readonly exclude?: string };
}

type TermUses<T> = T extends readonly (infer Item)[]
  ? TermUses<Item>
  : T extends `-${infer Path}`
    ? Path
    : OperandUses<T>;

/**
 * An aggregate or window function over the rows around each row. In a frame, a negative number counts back,
 * 0 is the row itself and `null` has no bound.
 *
 * @example
 * Window(Avg("price"), { partitionBy: "author", orderBy: "pubDate", frame: { rows: [-2, 0] } });
 */
export const Window = runtime.Window as unknown as <
  E extends ExpressionLike,
  const O extends WindowOptions | Empty = Empty,
>(
  expression: E,
  options?: O & WindowOptions,
) => NoInfer<Expression<Output<O, OperandOut<E>>, OperandUses<E> | TermUses<Get<O, "partitionBy" | "orderBy">>>>;
