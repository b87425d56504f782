import type { Decimal, Temporal } from "@quintette/fields";
import type { Joined, ValueAt, Walk } from "../paths/walk.js";
import type { Get, Widen } from "../utilities.js";
import type { ExpressionLike } from "./expression.js";

type Moment = Date | Temporal.PlainDate | Temporal.PlainTime;

type Shifted<T> = T extends Temporal.PlainDate ? Date : T;

/** The type of arithmetic on two values that are not null. */
type Combined<Operator, Left, Right> = Left extends Moment
  ? Right extends Moment
    ? Temporal.Duration
    : Shifted<Left>
  : Right extends Moment
    ? Shifted<Right>
    : Temporal.Duration extends Left | Right
      ? Temporal.Duration
      : Decimal extends Left | Right
        ? Decimal
        : bigint extends Widen<Left | Right>
          ? Operator extends "pow"
            ? number
            : bigint
          : number;

type Arithmetic<Operator, Left, Right> = unknown extends Left | Right
  ? unknown
  : Combined<Operator, NonNullable<Left>, NonNullable<Right>> | NullIn<Left | Right>;

type NullIn<T> = null extends T ? null : never;

type Fraction<T> = unknown extends T ? T : T extends Decimal | Temporal.Duration | null ? T : number;

type NotNull<T> = unknown extends T ? T : NonNullable<T>;

/** The widest kind of number among several. Other values stay as they are. */
type Widest<T> = Decimal extends T ? Exclude<T, number | bigint> : bigint extends T ? Exclude<T, number> : T;

/** The type of the first of some operands, widened by the others, and null only if all can be. */
type Coalesced<S, List> = List extends readonly [infer First, ...infer Rest]
  ? null extends Result<S, First>
    ? NotNull<Result<S, First>> | Coalesced<S, Rest>
    : Result<S, First>
  : null;

interface Rules<S, A, B, C> {
  is: A;
  path: ValueAt<S, A>;
  relation: Joined<Get<Walk<S, A>, "member">>;
  /** Any of a union of operands. */
  either: Widest<Result<S, A>>;
  notNull: NotNull<Result<S, A>>;
  /** Computed from a value, and so no longer one of its choices. */
  widened: Widen<Result<S, A>>;
  fraction: Fraction<Result<S, A>>;
  /** `A`, or null when any of the union `B` is. */
  strict: Result<S, A> | NullIn<Result<S, B>>;
  coalesce: Widest<Coalesced<S, A>>;
  arithmetic: Arithmetic<A, Result<S, B>, Result<S, C>>;
}

/** Works out an expression's `Out`, which is a rule's name and its arguments, against a scope. */
export type Result<S, Out> = unknown extends Out ? unknown : Applied<S, Out>;

type Applied<S, Out> = Out extends readonly [infer Rule, ...unknown[]]
  ? Get<Rules<S, Out[1], Out[2], Out[3]>, Rule>
  : never;

/** The type of the value of an expression. */
export type ResultOf<S, E> = E extends ExpressionLike ? Result<S, E["~expression"]["out"]> : unknown;
