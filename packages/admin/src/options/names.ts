import type { BaseRow, FieldInfo, FieldName, PathOf, QuerySetLike, RowOf } from "@quintette/models";

type Kind = "value" | "one" | "many";

type Named<M, Kinds extends Kind> = {
  [K in FieldName<M>]: FieldInfo<M, K>["kind"] extends Kinds ? K : never;
}[FieldName<M>];

type Links<M, Kinds extends Kind> = Named<M, Exclude<Kinds, "value">>;
type Target<M, K> = FieldInfo<M, K>["target"];
type Joined<Head, Tail> = Head extends string ? (Tail extends string ? `${Head}__${Tail}` : never) : never;

type Second<M, Kinds extends Kind, K = Links<M, Kinds>> = K extends string
  ? Joined<K, Named<Target<M, K>, Kinds>>
  : never;

type Third<M, Kinds extends Kind, K = Links<M, Kinds>> = K extends string
  ? Joined<K, Second<Target<M, K>, Kinds>>
  : never;

/** Paths of up to three declared fields of the given kinds. As a plain union, it gives an editor its completions. */
type Forward<M, Kinds extends Kind> = Named<M, Kinds> | Second<M, Kinds> | Third<M, Kinds>;

type Reverse<M> = Exclude<PathOf<M>, FieldName<M> | `${FieldName<M>}__${string}`>;

/** A path that gives one value for a row. */
export type SinglePath<M> = string extends FieldName<M> ? string : "pk" | Forward<M, "value" | "one">;

/** A path that may also cross to-many relations. */
export type AnyPath<M> = string extends FieldName<M> ? string : Forward<M, Kind> | Reverse<M>;

export type DateName<M> = string extends FieldName<M> ? string : DateFields<M>[FieldName<M>];

type DateFields<M> = {
  [K in FieldName<M>]: NonNullable<FieldInfo<M, K>["value"]> extends Date | { dayOfWeek: number } ? K : never;
};

export type RelationField<M> = string extends FieldName<M> ? string : Links<M, Kind>;

type Showable<Member> = Member extends QuerySetLike
  ? false
  : Member extends (...args: never[]) => unknown
    ? Member extends () => unknown
      ? true
      : false
    : true;

type Added<M> = Exclude<keyof RowOf<M>, keyof BaseRow | FieldName<M>> & string;

/** What a model's class adds to its rows: getters, and methods that take no argument. */
export type MemberName<M> = "toString" | { [K in Added<M>]: true extends Showable<RowOf<M>[K]> ? K : never }[Added<M>];

/** The names of a form class's own fields. */
export type FormFieldName<Form> = Form extends new (init: never) => { fields: infer Fields }
  ? keyof Fields & string
  : never;
