import type { AnyLink, JoinNull, NameOf } from "../schema/link.js";
import type { ComputedSlot, Members, SlotOf, UnknownSlot } from "../schema/members.js";
import type { DefinitionAt, Models } from "../schema/models.js";
import type { Get, Mistake } from "../utilities.js";
import type { JsonKeySlot, LookupsOf, TransformsOf } from "./lookups.js";

/** Where paths start: a model's definition, and the types of the annotations so far. */
export interface Scope<out D, out Annotations> {
  readonly definition: D;
  readonly annotations: Annotations;
}

/** Where a path ends. `Lookup` is empty when it names none, and `Null` is `null` when something on the way can be. */
export interface End<out S, out Lookup, out Null, out Member = unknown> {
  readonly slot: S;
  readonly lookup: Lookup;
  readonly null: Null;
  /** The field or link that it ends on, when no transform follows. */
  readonly member: Member;
}

type Split<Path> = Path extends `${infer Head}__${infer Rest}` ? [Head, Rest] : [Path, ""];

export type NoField<Label, Name> = `${NameOf<Label>} has no field '${Name & string}'.`;

type Transformed<S, Next, Rest, Null, Field> = Suffixes<Next, Rest, Null | (Get<S, "value"> & null), Field>;

/** Applies the transforms and the lookup that follow a field. */
type Suffixes<S, Path, Null, Field, Member = unknown> = Path extends ""
  ? End<S, "", Null, Member>
  : Get<S, "family"> extends "unknown"
    ? End<UnknownSlot, "", Null>
    : Path extends keyof LookupsOf<S>
      ? End<S, Path, Null>
      : Split<Path> extends [infer Head extends string, infer Rest]
        ? Head extends keyof TransformsOf<S>
          ? Transformed<S, TransformsOf<S>[Head], Rest, Null, Field>
          : Get<S, "family"> extends "json"
            ? Suffixes<JsonKeySlot, Rest, null, Field>
            : Mistake<`'${Field & string}' has no lookup or transform '${Head}'.`>
        : never;

type Across<L extends AnyLink, Path, Null, Field> = L["to"] extends keyof Models
  ? Split<Path> extends [infer Head, infer Rest]
    ? Head extends keyof Members<DefinitionAt<L["to"]>>
      ? Beyond<Members<DefinitionAt<L["to"]>>[Head], Rest, Null, Head>
      : Path extends keyof LookupsOf<UnknownSlot>
        ? End<SlotOf<L>, Path, Null>
        : Mistake<NoField<L["to"], Head>>
    : never
  : Suffixes<UnknownSlot, Path, Null, Field>;

type Beyond<Member, Rest, Null, Field> = Member extends AnyLink
  ? Rest extends ""
    ? End<SlotOf<Member>, "", Null | JoinNull<Member>, Member>
    : Across<Member, Rest, Null | JoinNull<Member>, Field>
  : Suffixes<SlotOf<Member>, Rest, Null, Field, Member>;

/** An annotation that is a filtered relation. */
export interface Joined<out L> {
  readonly "~link": L;
}

type Annotated<T, Rest, Name> = [T] extends [Joined<infer L>]
  ? Beyond<L, Rest, null, Name>
  : Suffixes<ComputedSlot<T>, Rest, never, Name>;

/** An alias may itself hold `__`, as `book__count` does, so each is tried as a prefix. */
type FromAnnotation<A, Path, Name = keyof A> = Name extends keyof A & string
  ? Path extends Name
    ? Annotated<A[Name], "", Name>
    : Path extends `${Name}__${infer Rest}`
      ? Annotated<A[Name], Rest, Name>
      : never
  : never;

type FromField<D, Path> =
  Split<Path> extends [infer Head, infer Rest]
    ? Head extends keyof Members<D>
      ? Beyond<Members<D>[Head], Rest, never, Head>
      : Mistake<NoField<Get<D, "label">, Head>>
    : never;

/**
 * Follows a path, to an `End` or a `Mistake`. Paths are checked as written and never listed, so depth costs nothing.
 * One that is only known to be a string is left to the check at run time.
 */
export type Walk<S, Path> = Path extends string
  ? string extends Path
    ? End<UnknownSlot, "", never>
    : [FromAnnotation<Get<S, "annotations">, Path>] extends [never]
      ? FromField<Get<S, "definition">, Path>
      : FromAnnotation<Get<S, "annotations">, Path>
  : never;

/** The value that a path gives. */
export type ValueAt<S, Path> = Read<Walk<S, Path>>;
type Read<E> = E extends { slot: infer S; null: infer Null } ? Get<S, "value"> | Null : unknown;

/** What is wrong with a path that should give a value, or `never`. */
export type PathMistakes<S, Path> = Path extends string
  ? Walk<S, Path> extends infer E
    ? E extends Mistake<infer Message>
      ? Message
      : E extends { lookup: "" } | { slot: { family: "json" } }
        ? never
        : `'${Path}' ends in a lookup, which only a filter can use.`
    : never
  : never;

/** The value that a filter takes for a path. */
export type Accepted<E> = E extends { slot: infer S; lookup: infer Lookup; null: infer Null }
  ? Get<LookupsOf<S, Null>, Lookup extends "" ? "exact" : Lookup>
  : E;
