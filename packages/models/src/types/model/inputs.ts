import type { ExpressionLike } from "../expressions/expression.js";
import type { ValueOrExpression } from "../paths/checks.js";
import type { NoField } from "../paths/walk.js";
import type { Attname, KeyLink, ManyLink } from "../schema/link.js";
import type { Assignable, InputOf } from "../schema/members.js";
import type { DefinitionOf } from "../schema/models.js";
import type { Get, Mistake } from "../utilities.js";

type Writable<All> = { -readonly [K in keyof All as All[K] extends ManyLink ? never : K]: InputOf<All[K]> };

/** What each field, key and `pk` of a definition can be given. */
export type Inputs<D> = Writable<Assignable<D>>;

/** Values for some of a definition's fields. */
export type SomeValues<D> = { [K in keyof Inputs<D>]?: Inputs<D>[K] | ExpressionLike };

/** The same, where a value may be a function, which is called only if it is needed. */
export type Defaults<D> = {
  [K in keyof Inputs<D>]?: Inputs<D>[K] | ExpressionLike | (() => Inputs<D>[K] | PromiseLike<Inputs<D>[K]>);
};

type IsRequired<Member> = Member extends { "~types": { flags: infer Flags } }
  ? "optional" extends Flags
    ? false
    : true
  : Member extends KeyLink
    ? Get<Member, "options"> extends { null: true } | { default: true } | { parentLink: true }
      ? false
      : true
    : false;

type OneOf<D, Names> = Names extends keyof Inputs<D> ? { [K in Names]: Inputs<D>[K] | ExpressionLike } : never;

/** Each required field under one of its names. They meet as parameters, which keeps each union whole. */
type Needed<D, Filled, Fields = Get<D, "fields">> = {
  [K in Exclude<keyof Fields, Filled>]: IsRequired<Fields[K]> extends true
    ? (values: OneOf<D, K | Attname<K, Fields[K]> | (K extends Get<D, "pk"> ? "pk" : never)>) => void
    : (values: unknown) => void;
}[Exclude<keyof Fields, Filled>] extends (values: infer All) => void
  ? All
  : never;

/**
 * What `create()` takes for a model or row type. A field is required unless it has a default, allows null, is blank
 * text or is set automatically. `Filled` names fields that something else supplies.
 */
export type CreateValues<M, Filled = never> = SomeValues<DefinitionOf<M>> & Needed<DefinitionOf<M>, Filled>;

/** The type that an argument of `update()` must have, with the paths in its expressions checked. */
export type CheckedValues<S, Given, D = Get<S, "definition">> = Given extends ExpressionLike
  ? Unwanted<Given>
  : {
      [K in keyof Given]: K extends keyof Inputs<D>
        ? ValueOrExpression<S, Inputs<D>[K], Given[K]>
        : string extends K
          ? unknown
          : Mistake<K extends keyof Assignable<D> ? UseManager<K> : NoField<Get<D, "label">, K>>;
    };

/** Mentions the argument, so that it is inferred as written. */
type Unwanted<Given> = Given & Mistake<"Give an object of field names and values.">;

type UseManager<Name> = `'${Name & string}' is many-to-many. Change it with its add(), remove() and set().`;
