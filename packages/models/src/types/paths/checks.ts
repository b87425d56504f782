import type { ExpressionLike, UsesOf } from "../expressions/expression.js";
import type { QuerySetLike } from "../queryset/state.js";
import type { Get, Mistake, Unless } from "../utilities.js";
import type { AnyText, KeyHints, PathHint } from "./hints.js";
import type { Accepted, PathMistakes, Walk } from "./walk.js";

type KeysOf<Use> = Use extends string ? never : keyof Use & string;

type KeyMistakes<S, Key> = Walk<S, Key> extends infer E ? (E extends Mistake<infer Message> ? Message : never) : never;

type GivenFor<Use, Key> = Use extends string ? never : Get<Use, Key>;

type Defined<Use> = Use extends string
  ? never
  : { [K in keyof Use]: NonNullable<unknown> | null | (string extends K ? unknown : never) };

/** An expression whose objects of lookups have values of the right types. */
interface WithValues<S, Use> {
  readonly "~expression": {
    readonly uses:
      string | (Defined<Use> & { [K in KeysOf<Use>]?: ValueOrExpression<S, Accepted<Walk<S, K>>, GivenFor<Use, K>> });
  };
}

/**
 * The type that an expression must have for its paths and lookups to be sound. Values are checked by assignment, since
 * a conditional type would stay unresolved for a generic one such as `this`.
 */
export type CheckedExpression<S, E, Use = UsesOf<E>> = Unless<
  PathMistakes<S, Use> | KeyMistakes<S, KeysOf<Use>>,
  [KeysOf<Use>] extends [never] ? E : E & NoInfer<WithValues<S, Use>>
>;

type CheckedItem<S, Item, Wanted> = Item extends ExpressionLike ? CheckedExpression<S, Item> : Wanted;

type InPlaceOf<S, Wanted, Given> = Given extends ExpressionLike
  ? CheckedExpression<S, Given>
  : Given extends QuerySetLike
    ? Given
    : Given extends readonly unknown[]
      ? Wanted extends readonly (infer Item)[]
        ? [Extract<Given[number], ExpressionLike>] extends [never]
          ? never
          : { readonly [I in keyof Given]: CheckedItem<S, Given[I], Item> }
        : never
      : never;

/** A value of the wanted type, or else a sound expression, a list that holds some, or a queryset. */
export type ValueOrExpression<S, Wanted, Given> = [Wanted] extends [Mistake<unknown>]
  ? Wanted
  : Wanted | InPlaceOf<S, Wanted, Given>;

/** The type that an argument of `filter()` must have, worked out from the keys that it was written with. */
export type CheckedCondition<S, C> = C extends ExpressionLike
  ? CheckedExpression<S, C>
  : { [K in keyof C]: ValueOrExpression<S, Accepted<Walk<S, K>>, C[K]> };

export type ConditionHint<S> = KeyHints<PathHint<S, true>>;

export type CheckedConditions<S, List> = { [I in keyof List]: CheckedCondition<S, List[I]> };

type Unsigned<Term> = Term extends `-${infer Path}` ? Path : Term;

export type OrderHint<S> = PathHint<S> | `-${PathHint<S>}` | "?" | AnyText | ExpressionLike;

export type CheckedOrder<S, List> = { [I in keyof List]: CheckedTerm<S, List[I], Unsigned<Exclude<List[I], "?">>> };

export type TermHint<S> = PathHint<S> | AnyText;

/** Each of a list is a path, an expression, or an object of expressions by alias. */
export type CheckedTerms<S, List> = { [I in keyof List]: CheckedTerm<S, List[I]> };

export type CheckedTerm<S, Term, Path = Term> = Term extends string
  ? Unless<PathMistakes<S, Path>, Term>
  : Term extends ExpressionLike
    ? CheckedExpression<S, Term>
    : { [K in keyof Term]: CheckedExpression<S, Term[K]> };
