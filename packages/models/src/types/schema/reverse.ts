import type { Flat, Get, Intersect, Or } from "../utilities.js";
import type { AppOf, Link, NameOf } from "./link.js";
import type { Models } from "./models.js";

type Option<Options, Key> = Key extends keyof Options ? Options[Key] : never;

/** Fills in `%(class)s` and `%(app_label)s`. */
type Filled<Pattern, Owner> = Pattern extends `${infer Before}%(${"class" | "model_name"})s${infer After}`
  ? Filled<`${Before}${Uncapitalize<NameOf<Owner>>}${After}`, Owner>
  : Pattern extends `${infer Before}%(app_label)s${infer After}`
    ? Filled<`${Before}${AppOf<Owner>}${After}`, Owner>
    : Pattern;

type IsSymmetrical<Type, Declared> = Type extends "manyToMany"
  ? Declared extends { "~options": { symmetrical: infer Given } }
    ? Given
    : Declared extends { to: "self" }
      ? true
      : false
  : false;

type Visible<Name> = Name extends `${string}+` ? never : Name;

interface Opposite {
  foreignKey: "oneToMany";
  oneToOne: "reverseOne";
  manyToMany: "manyToMany";
}

type Named<L, Related> =
  L extends Link<infer Type, infer To, infer Options, infer Owner, infer Name>
    ? {
        target: To;
        accessor: Visible<Or<Related, `${Uncapitalize<NameOf<Owner>>}${Type extends "oneToOne" ? "" : "Set"}`>>;
        queryName: Visible<
          Or<Filled<Option<Options, "relatedQueryName">, Owner>, Or<Related, Uncapitalize<NameOf<Owner>>>>
        >;
        link: Link<Get<Opposite, Type>, Owner, Options, Owner, Name>;
      }
    : never;

type Edge<D, Name, L> = L extends { to: string; type: infer Type; options: infer Options; owner: infer Owner }
  ? IsSymmetrical<Type, Get<Get<D, "declared">, Name>> extends true
    ? never
    : Named<L, Filled<Or<Option<Options, "relatedName">, Get<D, "defaultRelatedName">>, Owner>>
  : never;

type EdgesFrom<D> = D extends { kind: "table"; own: infer Own }
  ? { [K in keyof Own]: Edge<D, K, Own[K]> }[keyof Own]
  : never;

type ByTarget<Edges> = Flat<{ [E in Edges as Get<E, "target"> & string]: E }>;

/** Every relation of every model, grouped by target once, so that the cost stays linear. */
type Incoming<All> = ByTarget<{ [Label in keyof All]: EdgesFrom<Get<All[Label], "~model">> }[keyof All]>;

type Sides<Edges, Key> = Flat<{ [E in Edges as Get<E, Key> & string]: Get<E, "link"> }>;

/** Reached through a type parameter: written into an alias, the whole graph would be instantiated again on each use. */
interface Graph {
  incoming: Incoming<Models>;
}

type ReverseAt<Label, Key, G = Graph> = Label extends unknown ? Sides<Get<Get<G, "incoming">, Label>, Key> : never;

/** The reverse sides that point at exactly this label, by their property on rows. */
export type ReverseAccessors<Label> = ReverseAt<Label, "accessor">;

/** The reverse sides of a model and its ancestors, by `"accessor"` or by `"queryName"`. */
export type ReverseLinks<D, Key> = Intersect<ReverseAt<Get<D, "lineage">, Key>>;
