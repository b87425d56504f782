import type { ExpressionLike } from "../expressions/expression.js";
import type { ResultOf } from "../expressions/result.js";
import type { CheckedExpression } from "../paths/checks.js";
import type { Joined, Scope, ValueAt } from "../paths/walk.js";
import type { Columns } from "../schema/members.js";
import type { Flat, Get, Intersect, Mistake } from "../utilities.js";

/** An aggregate that has a name of its own, or an object of expressions by alias. */
export type Annotation = ExpressionLike | Readonly<Record<string, ExpressionLike>>;

type ByAlias<Item> = Item extends ExpressionLike
  ? Item["~expression"]["alias"] extends infer Alias extends string
    ? Record<Alias, Item>
    : never
  : Item extends object
    ? Item
    : never;

/** The expressions of a call's arguments, by alias. */
type Aliased<List> = Intersect<ByAlias<Get<List, number>>>;

type Extended<S, More> = Scope<Get<S, "definition">, Get<S, "annotations"> & More>;

type Plain<S, All> = { [K in keyof All]: ResultOf<S, All[K]> };

/** An expression may use the others of the same call. */
type Beside<S, All, Alias> = [Exclude<keyof All, Alias>] extends [never]
  ? S
  : Extended<S, Plain<S, Omit<All, Alias & string>>>;

type Results<S, All> = { -readonly [K in keyof All]: ResultOf<Beside<S, All, K>, All[K]> };

/** The types that the arguments of `annotate()` or `aggregate()` give, by alias. */
export type Annotations<S, List> = Flat<Results<S, Aliased<List>>>;

type CheckedAnnotation<S, All, Item> = Item extends ExpressionLike
  ? [ByAlias<Item>] extends [never]
    ? Mistake<"This expression needs a name: pass it as { name: expression }.">
    : CheckedExpression<S, Item>
  : { [K in keyof Item]: CheckedExpression<Beside<S, All, K>, Item[K]> };

export type CheckedAnnotations<S, List> = { [I in keyof List]: CheckedAnnotation<S, Aliased<NoInfer<List>>, List[I]> };

type Selected<Added> = Flat<{ [K in keyof Added as Added[K] extends Joined<unknown> ? never : K]: Added[K] }>;

/** A result's row once it has more annotations. */
export type AnnotatedRow<Row, Shape, Added> = Shape extends "rows"
  ? Row & Selected<Added>
  : Shape extends "objects"
    ? Flat<Row & Selected<Added>>
    : Shape extends "lists"
      ? [...Extract<Row, unknown[]>, Added[keyof Added], ...Others<Added>]
      : Row;

/** The order of an object's keys is not known to the compiler, so several annotations share one type. */
type Others<Added, Name extends keyof Added = keyof Added> = [keyof Added] extends [Intersect<Name>]
  ? []
  : Added[keyof Added][];

type Everything<S, Row> = Columns<Get<Get<S, "definition">, "fields">> &
  Pick<Row, keyof Row & keyof Get<S, "annotations">>;

/** A row of `values()`. */
export type ValuesRow<S, Row, List> = Flat<
  List extends readonly []
    ? Everything<S, Row>
    : { [Path in Extract<Get<List, number>, string>]: ValueAt<S, Path> } & Annotations<S, List>
>;

export type TermValue<S, Term> = Term extends string ? ValueAt<S, Term> : ResultOf<S, Term>;

/** A row of `valuesList()`. */
export type ListRow<S, Row, List> = List extends readonly []
  ? Everything<S, Row>[keyof Everything<S, Row>][]
  : { -readonly [I in keyof List]: TermValue<S, List[I]> };
