import type { Field, ValueOf } from "@quintette/fields";
import type { Empty, Or } from "../utilities.js";
import type { ConditionUses, Expression, ExpressionLike, OperandOut, OperandUses, UsesOf } from "./expression.js";

/** A path, or an expression. */
export type Operand = string | ExpressionLike;

/** The same, or a value that is not text. */
export type Argument = Operand | number | bigint | boolean | object | null;

export interface OutputOptions {
  /** The field whose type the result has, where that cannot be inferred. */
  readonly outputField?: Field;
}

export type Null = ["is", null];

/** `Out`, unless the options name an `outputField`. It is null whenever `Out` can be. */
export type Output<Options, Out> = Options extends { outputField: infer F extends Field }
  ? ["strict", ["is", ValueOf<F>], Out]
  : Out;

export interface AggregateOptions extends OutputOptions {
  readonly distinct?: boolean;
  /** Leaves out the rows that do not meet this condition. */
  readonly filter?: object;
  /** The result when there are no rows, in place of null. */
  readonly default?: unknown;
}

interface Aggregated<Out> {
  count: ["is", number];
  same: Out | Null;
  sum: ["widened", Out] | Null;
  fraction: ["fraction", Out] | Null;
}

type Defaulted<Options, Out> = Options extends { default: infer Given }
  ? null extends Given
    ? Out
    : ["notNull", Out]
  : Out;

export type OptionUses<Options> =
  | (Options extends { filter: infer C } ? ConditionUses<C> : never)
  | (Options extends { default: infer Given } ? UsesOf<Given> : never);

/** An aggregate of a path is named `<path>__<name>` unless it is given an alias. */
export type AggregateFunction<Name extends string, Rule extends keyof Aggregated<never>, Known = AggregateOptions> = <
  const T extends Operand,
  const O extends Known | Empty = Empty,
>(
  expression: T,
  options?: O & Known,
) => NoInfer<
  Expression<
    Defaulted<O, Output<O, Aggregated<OperandOut<T>>[Rule]>>,
    OperandUses<T> | OptionUses<O>,
    OperandOut<T> extends ["path", infer Path extends string] ? `${Path}__${Name}` : unknown
  >
>;

type IsOptions<T> = T extends ExpressionLike ? false : T extends { outputField: Field } ? true : false;

/** The operands of a call, as a union, without the options that may end it. */
export type Operands<List extends readonly unknown[]> = Exclude<List[number], { outputField: Field }>;

type Outs<List> = List extends readonly [infer First, ...infer Rest]
  ? IsOptions<First> extends true
    ? []
    : [OperandOut<First>, ...Outs<Rest>]
  : [];

type Fallback<Options> = Options extends { default: infer Given } ? OperandOut<Given> : never;

interface Shapes<List extends readonly unknown[], T> {
  /** A `T`, or null if an operand is. */
  strict: ["strict", ["is", T], OperandOut<Operands<List>>];
  /** Always a `T`. */
  total: ["is", T];
  /** Like the first operand, or null if any is. */
  first: ["strict", ["widened", OperandOut<List[0]>], OperandOut<Operands<List>>];
  firstOrNull: OperandOut<List[0]> | Null;
  /** The first operand, or else the option `default`. */
  firstOrDefault: OperandOut<List[0]> | Or<Fallback<List[number]>, Null>;
  either: ["either", OperandOut<Operands<List>>];
  fraction: ["either", ["fraction", OperandOut<Operands<List>>]];
  coalesce: ["coalesce", Outs<List>];
}

/** A database function whose parameters are `Params`, followed by options. */
export type SqlFunction<
  Params extends readonly unknown[],
  Shape extends keyof Shapes<[], never>,
  T = never,
  Options = unknown,
> = <const List extends Readonly<Params> | readonly [...Params, OutputOptions & Options]>(
  ...args: List
) => NoInfer<
  Expression<
    Output<Or<Extract<List[number], { outputField: Field }>, Empty>, Shapes<List, T>[Shape]>,
    OperandUses<List[number]>
  >
>;
