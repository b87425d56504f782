import type { Lazy } from "../model/row.js";
import type { AnyText } from "../paths/hints.js";
import type { Joined } from "../paths/walk.js";
import type { AnyLink, Attname, KeyLink, KeyNull, ManyLink, NameOf } from "../schema/link.js";
import type { Accessors, Members } from "../schema/members.js";
import type { DefinitionAt, Models, RowAt } from "../schema/models.js";
import type { Flat, Get, Intersect, Or, Unless } from "../utilities.js";

/** A relation to load, as `Prefetch()` describes it. */
export interface PrefetchLookup<out Path = string, out Row = unknown, out Attribute = unknown> {
  /** For the type checker only. */
  readonly "~prefetch": { readonly path: Path; readonly row: Row; readonly attribute: Attribute };
}

/** `selectRelated()` goes by the names that filters use, and `prefetchRelated()` by the properties of rows. */
type Way = "join" | "prefetch";

type Steps<D, W> = W extends "join" ? Members<D> : Accessors<D>;

type Head<Path> = Path extends `${infer First}__${string}` ? First : Path;
type Tail<Path, First> = Path extends `${First & string}__${infer Rest}` ? Rest : never;

type StepMistakes<D, Name, Rest, W, Step = Get<Steps<D, W>, Name>> = [Step] extends [never]
  ? `${NameOf<Get<D, "label">>} has no relation '${Name & string}'.`
  : Step extends AnyLink
    ? [W, Step] extends ["join", ManyLink]
      ? `'${Name & string}' has many rows. Load it with prefetchRelated().`
      : Step["to"] extends keyof Models
        ? RelationMistakes<DefinitionAt<Step["to"]>, Rest, W>
        : never
    : `'${Name & string}' is not a relation.`;

type RelationMistakes<D, Path, W> = Path extends string
  ? string extends Path
    ? never
    : StepMistakes<D, Head<Path>, Tail<Path, Head<Path>>, W>
  : never;

type PathOf<Item> = Item extends PrefetchLookup<infer Path> ? Path : Item;

type AttributeOf<Item> = Item extends PrefetchLookup<unknown, unknown, infer Name extends string> ? Name : never;

/** Paths that go on from a filtered relation or from a `toAttr` are left to the check at run time. */
type Checkable<Path, Exempt> = Path extends string ? (Head<Path> extends Exempt ? never : Path) : never;

type JoinedNames<A> = { [K in keyof A]: A[K] extends Joined<unknown> ? K : never }[keyof A];

export type CheckedRelations<S, List, W extends Way> = {
  [I in keyof List]: Unless<
    RelationMistakes<
      Get<S, "definition">,
      Checkable<PathOf<List[I]>, JoinedNames<Get<S, "annotations">> | AttributeOf<Get<List, number>>>,
      W
    >,
    List[I]
  >;
};

type StepNames<All, W> = {
  [K in keyof All & string]: All[K] extends AnyLink ? ([W, All[K]] extends ["join", ManyLink] ? never : K) : never;
}[keyof All & string];

export type RelationHint<D, W extends Way> = Exclude<StepNames<Steps<D, W>, W>, "pk"> | AnyText;

type Deeper<L extends AnyLink, Paths> = [Paths] extends [never]
  ? RowAt<L["to"]>
  : RowAt<L["to"]> & Loaded<DefinitionAt<L["to"]>, Paths>;

/** The to-one relations along some paths, as rows in place of promises. */
export type Loaded<D, Paths> = Flat<{
  [
    K in Head<Paths> & keyof Accessors<D> as Accessors<D>[K] extends ManyLink ? never : K
  ]: Accessors<D>[K] extends infer L extends AnyLink ? Deeper<L, Tail<Paths, K>> | KeyNull<L> : never;
}>;

/** With no paths, `selectRelated()` follows every foreign key that cannot be null. */
export type JoinPaths<D, List, Fields = Get<D, "fields">> = List extends readonly []
  ? {
      [K in keyof Fields]: Fields[K] extends KeyLink ? (null extends KeyNull<Fields[K]> ? never : K) : never;
    }[keyof Fields]
  : Literal<Get<List, number>>;

type Literal<Path> = Path extends string ? (string extends Path ? never : Path) : never;

type Attached<D, Path, Row, Name extends string> =
  Get<Accessors<D>, Head<Path>> extends infer L extends AnyLink
    ? [Tail<Path, Head<Path>>] extends [never]
      ? Record<Name, L extends ManyLink ? Or<Row, RowAt<L["to"]>>[] : Or<Row, RowAt<L["to"]>> | null>
      : L extends ManyLink
        ? unknown
        : Record<
            Head<Path> & string,
            (RowAt<L["to"]> & Attached<DefinitionAt<L["to"]>, Tail<Path, Head<Path>>, Row, Name>) | KeyNull<L>
          >
    : unknown;

type Attachments<D, Item> =
  Item extends PrefetchLookup<infer Path, infer Row, infer Name extends string>
    ? [Name] extends [never]
      ? Loaded<D, Literal<Path>>
      : Attached<D, Path, Row, Name>
    : Loaded<D, Literal<Item>>;

/** `Row` with some more members, if there are any. */
export type With<Row, More> = [keyof More] extends [never] ? Row : Row & More;

/** What `prefetchRelated()` adds to rows. A to-many relation stays a manager. */
export type Prefetched<D, List> = Intersect<Attachments<D, Get<List, number>>>;

type ColumnNames<Fields, Names> = {
  [K in keyof Fields]: K extends Names ? Attname<K, Fields[K]> : Attname<K, Fields[K]> & Names;
}[keyof Fields];

type KeyNames<Fields> = {
  [K in keyof Fields]: Fields[K] extends { "~types": { flags: infer Flags } }
    ? "primaryKey" extends Flags
      ? K
      : never
    : Get<Fields[K], "options"> extends { primaryKey: true } | { parentLink: true }
      ? K
      : never;
}[keyof Fields];

/** The columns that `defer()` or `only()` leaves out. Keys are always loaded. */
export type LeftOut<D, Paths, Method, Fields = Get<D, "fields">> = string extends Paths
  ? never
  : Exclude<
      Method extends "defer"
        ? ColumnNames<Fields, Paths>
        : Exclude<ColumnNames<Fields, keyof Fields>, ColumnNames<Fields, Head<Paths>>>,
      ColumnNames<Fields, KeyNames<Fields>>
    >;

/** A row whose deferred fields must be awaited. */
export type Deferred<Row, Names> = [Names] extends [never]
  ? Row
  : Omit<Row, Names & string> & { [K in Names & keyof Row]: Lazy<Row[K]> };
