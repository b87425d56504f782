import type { Deconstructed } from "@quintette/fields";
import type { OrderOptions } from "../../expressions/expression.js";
import type { Widen } from "../utilities.js";

/** Any expression. */
export interface ExpressionLike {
  readonly "~expression": { readonly out: unknown; readonly uses: unknown; readonly alias: unknown };
}

/** The paths and objects of lookups inside a value, which a queryset checks against its model. */
export type UsesOf<T> = T extends ExpressionLike
  ? unknown extends T["~expression"]["uses"]
    ? never
    : T["~expression"]["uses"]
  : never;

/** The same for an operand in which a string is a path. */
export type OperandUses<T> = T extends "*" ? never : T extends string ? T : UsesOf<T>;

/** The same for a condition. */
export type ConditionUses<T> = T extends ExpressionLike ? UsesOf<T> : T extends object ? T : never;

/** How to work out the type of an operand in which a string is text. See `Result`. */
export type LiteralOut<T> = T extends ExpressionLike ? T["~expression"]["out"] : ["is", Widen<T>];

/** The same for an operand in which a string is a path. */
export type OperandOut<T> = T extends string ? ["path", T] : LiteralOut<T>;

export type Operator =
  "add" | "sub" | "mul" | "div" | "mod" | "pow" | `bit${"And" | "Or" | "Xor" | "LeftShift" | "RightShift"}`;

type Arithmetic<Name, Out, Uses> = <T>(
  other: T,
) => NoInfer<Expression<["arithmetic", Name, Out, LiteralOut<T>], Uses | UsesOf<T>>>;

/** Joins conditions, each of which is an object of lookups, a `Q` or a boolean expression. */
export type Connective<Uses = never> = <const C extends readonly object[]>(
  ...conditions: C
) => NoInfer<Condition<C extends readonly [] ? unknown : Uses | ConditionUses<C[number]>>>;

/**
 * Something that the database works out. It belongs to no model: a queryset checks the paths that it `Uses`, and works
 * out its type from `Out`.
 *
 * @example
 * await Book.objects.update({ stock: F("stock").add(1) });
 */
export interface Expression<out Out = unknown, out Uses = unknown, out Alias = unknown> {
  /** For the type checker only. */
  readonly "~expression": { readonly out: Out; readonly uses: Uses; readonly alias: Alias };
  readonly add: Arithmetic<"add", Out, Uses>;
  readonly sub: Arithmetic<"sub", Out, Uses>;
  readonly mul: Arithmetic<"mul", Out, Uses>;
  /** Between integers, the remainder is dropped. */
  readonly div: Arithmetic<"div", Out, Uses>;
  readonly mod: Arithmetic<"mod", Out, Uses>;
  readonly pow: Arithmetic<"pow", Out, Uses>;
  readonly bitAnd: Arithmetic<"bit", Out, Uses>;
  readonly bitOr: Arithmetic<"bit", Out, Uses>;
  readonly bitXor: Arithmetic<"bit", Out, Uses>;
  readonly bitLeftShift: Arithmetic<"bit", Out, Uses>;
  readonly bitRightShift: Arithmetic<"bit", Out, Uses>;
  readonly and: Connective<Uses>;
  readonly or: Connective<Uses>;
  /** True when an odd number of the conditions are. */
  readonly xor: Connective<Uses>;
  not(): Condition<Uses>;
  asc(options?: OrderOptions): Expression<Out, Uses>;
  desc(options?: OrderOptions): Expression<Out, Uses>;
  /** How a migration file spells this expression. */
  deconstruct(): Deconstructed;
}

/** A `Q`, or another expression that is true or false. Without its argument, any of them, unchecked. */
export type Condition<Uses = unknown> = Expression<["is", boolean], Uses>;
