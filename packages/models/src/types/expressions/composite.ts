import type { Field } from "@quintette/fields";
import type { RawBuilder } from "kysely";
import * as runtime from "../../expressions/index.js";
import type { LookupsOf } from "../paths/lookups.js";
import type { Slot } from "../schema/members.js";
import type { Empty, Get, Or } from "../utilities.js";
import type {
  Condition,
  ConditionUses,
  Expression,
  ExpressionLike,
  OperandOut,
  OperandUses,
  UsesOf,
} from "./expression.js";
import type { AggregateOptions, Argument, Null, Operand, OptionUses, Output, OutputOptions } from "./signatures.js";

/**
 * One branch of a `Case`. A string in `then` is a field's path; use `Value` for text.
 *
 * @example
 * When({ stock__gt: 0 }, { then: Value("in stock") });
 */
export const When = runtime.When as unknown as <const C extends object, const T extends Argument>(
  condition: C,
  options: { readonly then: T },
) => NoInfer<Expression<OperandOut<T>, ConditionUses<C> | OperandUses<T>>>;

type OptionsIn<List> = Or<Exclude<Get<List, number>, ExpressionLike | Exclude<Argument, object>>, Empty>;

type CaseOut<List, Options = OptionsIn<List>> = Output<
  Options,
  ["either", OperandOut<Extract<Get<List, number>, ExpressionLike>> | Or<OperandOut<Get<Options, "default">>, Null>]
>;

/**
 * The result of the first `When` that holds, or else `default`, or else null.
 *
 * @example
 * Case(When({ pageCount__gt: 300 }, { then: Value("long") }), { default: Value("short") });
 */
export const Case = runtime.Case as unknown as <
  const List extends readonly ExpressionLike[] | readonly [...ExpressionLike[], OutputOptions & { default?: Argument }],
>(
  ...branches: List
) => NoInfer<Expression<CaseOut<List>, UsesOf<List[number]> | OperandUses<Get<OptionsIn<List>, "default">>>>;

type Declared<Options> = Options extends { outputField: Field<infer Value> } ? ["is", Value] : ["is", unknown];

type Call<Options> = <const List extends readonly (Argument | Options)[]>(
  name: string,
  ...args: List
) => NoInfer<Expression<Declared<OptionsIn<List>>, OperandUses<List[number]> | OptionUses<OptionsIn<List>>>>;

/**
 * A call of any SQL function. Its type is that of `outputField`, and `unknown` without one.
 *
 * @example
 * Func("initcap", "title", { outputField: fields.text() });
 */
export const Func = runtime.Func as unknown as Call<OutputOptions>;

/**
 * A call of any SQL aggregate function.
 *
 * @example
 * Aggregate("string_agg", "title", Value(", "), { outputField: fields.text({ null: true }) });
 */
export const Aggregate = runtime.Aggregate as unknown as Call<AggregateOptions>;

/**
 * Says what type an expression's values have, where its operands leave that open. It converts nothing: see `Cast`.
 *
 * @example
 * ExpressionWrapper(F("price").mul(F("rating")), { outputField: fields.float() });
 */
export const ExpressionWrapper = runtime.ExpressionWrapper as unknown as <const T extends Operand, To extends Field>(
  expression: T,
  options: { readonly outputField: To },
) => NoInfer<Expression<Output<{ outputField: To }, OperandOut<T>>, OperandUses<T>>>;

/**
 * SQL of your own, as an expression. What is interpolated into the `sql` tag is sent as parameters.
 *
 * @example
 * RawSQL(sql`page_count / ${perHour}`, { outputField: fields.integer() });
 */
export const RawSQL = runtime.RawSQL as unknown as <const O extends OutputOptions | Empty = Empty>(
  fragment: RawBuilder<unknown>,
  options?: O & OutputOptions,
) => NoInfer<Expression<Declared<O>, never>>;

/**
 * A lookup on any expression, as a condition.
 *
 * @example
 * Book.objects.filter(Lookup(Length("title"), "gt", 20));
 */
export const Lookup = runtime.Lookup as unknown as <const T extends Operand, V>(
  expression: T,
  lookup: keyof LookupsOf<Slot<unknown, unknown, "json">>,
  value: V,
) => NoInfer<Condition<OperandUses<T> | UsesOf<V extends readonly unknown[] ? V[number] : V>>>;

/**
 * A relation whose join has a condition, so that rows with no match are kept.
 *
 * @example
 * Author.objects
 *   .alias({ hardback: FilteredRelation("book", { condition: { book__binding: "hb" } }) })
 *   .values("lastName", "hardback__title");
 */
export const FilteredRelation = runtime.FilteredRelation as unknown as <
  const Path extends string,
  const C extends object = never,
>(
  path: Path,
  options?: { readonly condition?: C },
) => NoInfer<Expression<["relation", Path], Path | ConditionUses<C>>>;
