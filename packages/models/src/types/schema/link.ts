import type { Get } from "../utilities.js";

/** `foreignKey` and `oneToOne` have a column. The reverse sides of those two are `oneToMany` and `reverseOne`. */
export type LinkType = "foreignKey" | "oneToOne" | "manyToMany" | "oneToMany" | "reverseOne";

/** One side of a relation, once a model has bound it. `Name` and `Owner` are the declaring field's, on either side. */
export interface Link<out Type, out To, out Options, out Owner, out Name> {
  readonly type: Type;
  readonly to: To;
  readonly options: Options;
  readonly owner: Owner;
  readonly name: Name;
}

export interface AnyLink {
  readonly to: string;
}

export interface KeyLink extends AnyLink {
  readonly type: "foreignKey" | "oneToOne";
}

export interface ManyLink extends AnyLink {
  readonly type: "manyToMany" | "oneToMany";
}

export type NameOf<Label> = Label extends `${string}.${infer Name}` ? Name : string;
export type AppOf<Label> = Label extends `${infer App}.${string}` ? App : string;

/** The full label for what a relation on `Owner` names. */
export type Qualified<To, Owner> = To extends "self"
  ? Owner
  : To extends `${string}.${string}`
    ? To
    : `${AppOf<Owner>}.${To & string}`;

export type Bound<Fields, Owner> = {
  [K in keyof Fields]: Fields[K] extends { type: infer Type; to: infer To; "~options": infer Options }
    ? Link<Type, Qualified<To, Owner>, Options, Owner, K>
    : Fields[K];
};

/** `null` when a foreign key allows it. */
export type KeyNull<L> = L extends KeyLink ? (Get<L, "options"> extends { null: true } ? null : never) : never;

/** `null` when following the link can give no row. */
export type JoinNull<L> = L extends KeyLink ? KeyNull<L> : null;

/** The name of the property that holds a field's column: `authorId` for `author`. A many-to-many field has none. */
export type Attname<Name, Member> = Member extends KeyLink
  ? `${Name & string}Id`
  : Member extends AnyLink
    ? never
    : Name;
