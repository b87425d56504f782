import type { Field } from "@quintette/fields";
import type { Empty, Get, Or } from "../utilities.js";
import type { Bound, NameOf } from "./link.js";
import type { Relation } from "./relation.js";

/**
 * What the type checker knows of a model, from its label, fields, options and parent classes. Nothing in it may
 * look at `Models`, because that interface is itself made from the definitions.
 */
export interface Definition<in out Label, in out Fields, in out Options, in out Parents> {
  readonly label: Label;
  readonly kind: KindOf<Options>;
  readonly options: Options;
  /** Its own declarations and those of its abstract parents. */
  readonly declared: Declared<Fields, Bases<Parents>>;
  /** The definitions of the nearest ancestors that have tables, in order. */
  readonly tables: Tables<Bases<Parents>>;
  /** The fields of its own table, and its own many-to-many fields. */
  readonly own: KindOf<Options> extends "proxy"
    ? Empty
    : Bound<Automatic<this["declared"], this["tables"], KindOf<Options>> & this["declared"], Label>;
  readonly fields: Merged<this["tables"], "fields"> & this["own"];
  /** The name of the primary key. */
  readonly pk: Or<
    KeyName<this["declared"]>,
    this["tables"] extends [infer First, ...unknown[]]
      ? KindOf<Options> extends "proxy"
        ? Get<First, "pk">
        : LinkName<this["declared"], Get<First, "label">>
      : "id"
  >;
  /** The labels whose reverse relations it has. */
  readonly lineage: Label | Get<Options, "replaces"> | Each<Get<Bases<Parents>, number>, "lineage">;
  readonly managers: Inherited<Options, Bases<Parents>, "managers">;
  readonly querySet: Inherited<Options, Bases<Parents>, "querySet">;
  readonly defaultRelatedName: Options extends { defaultRelatedName: infer Name }
    ? Name
    : Each<Extract<Get<Bases<Parents>, number>, { kind: "abstract" }>, "defaultRelatedName">;
  readonly parents: Parents;
}

type KindOf<Options> = Options extends { abstract: true }
  ? "abstract"
  : Options extends { proxy: true }
    ? "proxy"
    : "table";

type Bases<Parents> = { [I in keyof Parents]: Get<Parents[I], "~model"> };

type Each<Union, Key> = Union extends unknown ? Get<Union, Key> : never;

type Over<Upper, Lower> = [keyof Upper & keyof Lower] extends [never]
  ? Lower & Upper
  : Omit<Lower, keyof Upper> & Upper;

/** One member of several definitions as one object, in which the first has the last word. */
type Merged<List, Key, Kind = string> = List extends readonly [infer First, ...infer Rest]
  ? Get<First, "kind"> extends Kind
    ? Over<Get<First, Key>, Merged<Rest, Key, Kind>>
    : Merged<Rest, Key, Kind>
  : unknown;

type Inherited<Options, List, Key> = Over<Key extends keyof Options ? Options[Key] : unknown, Merged<List, Key>>;

type WithoutNull<Fields> = { [K in keyof Fields as Fields[K] extends null ? never : K]: Fields[K] };

type Declared<Fields, List> = List extends readonly []
  ? Fields
  : WithoutNull<Over<Fields, Merged<List, "declared", "abstract">>>;

type Tables<List> = List extends readonly [infer First, ...infer Rest]
  ? [...(Get<First, "kind"> extends "table" ? [First] : Extract<Get<First, "tables">, unknown[]>), ...Tables<Rest>]
  : [];

type KeyName<Fields> = {
  [K in keyof Fields]: Fields[K] extends { "~types": { flags: infer Flags } }
    ? "primaryKey" extends Flags
      ? K
      : never
    : Fields[K] extends { "~options": { primaryKey: true } }
      ? K
      : never;
}[keyof Fields];

/** The name of the link to a parent: the one declared with `parentLink`, or the automatic one. */
type LinkName<Fields, Parent> = Or<
  {
    [K in keyof Fields]: Fields[K] extends { to: Parent | NameOf<Parent>; "~options": { parentLink: true } }
      ? K
      : never;
  }[keyof Fields],
  `${Uncapitalize<NameOf<Parent>>}Ptr`
>;

type ParentLinks<Fields, Labels extends string> = {
  [Parent in Labels as Exclude<LinkName<Fields, Parent>, keyof Fields> & string]: Relation<
    "oneToOne",
    Parent,
    { parentLink: true; editable: false; dbColumn: `${Lowercase<NameOf<Parent>>}_ptr_id` }
  >;
};

type Automatic<Fields, List, Kind> = Kind extends "abstract"
  ? unknown
  : List extends readonly []
    ? [KeyName<Fields>] extends [never]
      ? { id: Field<number, "number", "optional" | "primaryKey" | "blank"> }
      : unknown
    : ParentLinks<Fields, Each<Get<List, number>, "label"> & string>;
