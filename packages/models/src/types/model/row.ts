import type { MembersOf } from "@quintette/fields";
import type { BaseModel } from "../../model/base-model.js";
import type { RefreshOptions } from "../../model/refresh.js";
import type { SaveOptions } from "../../writes/save.js";
import type { KeyHints } from "../paths/hints.js";
import type { Scope } from "../paths/walk.js";
import type { RelatedManagerOf } from "../queryset/related.js";
import type { AnyLink, KeyNull, ManyLink } from "../schema/link.js";
import type { Columns, PrimaryKey, ValueOf } from "../schema/members.js";
import type { RowAt, RowLike } from "../schema/models.js";
import type { ReverseAccessors } from "../schema/reverse.js";
import type { Empty, Get, Intersect } from "../utilities.js";
import type { CheckedValues, Inputs } from "./inputs.js";

/** Names that are written out must be members of the row. Any `string` passes, so an override can hand its options on. */
type Named<Row, Name> = readonly (Name & (string extends Name ? unknown : keyof Row))[];

type WithNames<Options, Key extends string, Names> = Omit<Options, Key> & { [K in Key]?: Names };

/** What every row can do. */
export interface BaseRow extends BaseModel {
  /** Inserts a new row, or writes the fields that changed. It does not validate. */
  save<const Name extends string = never>(
    options?: WithNames<SaveOptions, "updateFields", Named<this, Name>>,
  ): Promise<void>;
  /** Reads the row again, and forgets its loaded relations. */
  refreshFromDb<const Name extends string = never>(
    options?: WithNames<RefreshOptions, "fields", Named<this, Name>>,
  ): Promise<void>;
  /** The label of a field's value among its choices. A value that has none is given as it is. */
  display<const Name extends string>(
    name: Named<this, Name>[number],
  ): string | (Name extends keyof this ? this[Name] : unknown);
  /** Each model adds the signature that applies to it. */
  assign(values: never): this;
}

/** The members of a row that depend on its whole definition. */
export interface RowOfDefinition<in out D> {
  /** For the type checker only. */
  "~row"(): D;
  /** The primary key, whatever its field is called. Set it to null to make the next `save()` store a copy. */
  get pk(): ValueOf<PrimaryKey<D>>;
  set pk(value: ValueOf<PrimaryKey<D>> | null);
  /**
   * Sets fields from anything that `update()` takes, such as an expression or an upload. It does not save.
   *
   * @example
   * await post.assign({ views: F("views").add(1) }).save();
   */
  assign<const V extends KeyHints<keyof Inputs<D> & string>>(values: CheckedValues<Scope<D, Empty>, V>): this;
}

/** A related row, or a promise of it when it is not loaded. */
export type Lazy<T> = T | Promise<T>;

type ToOne<Fields> = {
  -readonly [K in keyof Fields as Fields[K] extends ManyLink ? never : Fields[K] extends AnyLink ? K : never]: Lazy<
    RowAt<Get<Fields[K], "to">> | KeyNull<Fields[K]>
  >;
};

type ToMany<Fields> = {
  readonly [K in keyof Fields as Fields[K] extends ManyLink ? K : never]: RelatedManagerOf<Fields[K]>;
};

type Displays<Fields> = {
  [
    K in keyof Fields & string as Fields[K] extends { "~types": { flags: infer Flags } }
      ? "choices" extends Flags
        ? `get${Capitalize<K>}Display`
        : never
      : never
  ]: () => string | (ValueOf<Fields[K]> & null);
};

type Added<Fields> = Intersect<
  {
    [K in keyof Fields & string]: Fields[K] extends { members: object } ? MembersOf<Fields[K], K> : never;
  }[keyof Fields & string]
>;

type Relations<Fields> = ToOne<Fields> & ToMany<Fields>;

/** What a child declares anew, drops, or inherits as a relation to `"self"`, which now means the child. */
type Replaced<D, Parent> =
  Get<Get<Parent, "~model">, "own"> extends infer Theirs
    ? {
        [K in keyof Theirs & string]: Get<Get<Parent, "~model">, "kind"> extends "abstract"
          ? Signature<Theirs[K]> extends Signature<Get<Get<D, "fields">, K>>
            ? never
            : K | `${K}Id`
          : never;
      }[keyof Theirs & string]
    : never;

type Signature<Member> = [Member] extends [AnyLink]
  ? [Get<Member, "to">, Get<Member, "options">]
  : [Get<Member, "~types">];

type Without<Row, Names> = [Names] extends [never] ? Row : BaseRow & Omit<Row, (Names & string) | keyof BaseRow>;

type ParentRows<D, Parents> = Parents extends readonly [infer First, ...infer Rest]
  ? Without<Get<First, "prototype">, Replaced<D, First>> & ParentRows<D, Rest>
  : unknown;

type StandIn<Options> = Options extends { replaces: infer Label }
  ? RowLike<Label> & Relations<ReverseAccessors<Label>>
  : unknown;

/** A row as `Model()` makes it, before the user's class adds to it. */
export type Instance<D> = (Get<D, "parents"> extends readonly [] ? BaseRow : ParentRows<D, Get<D, "parents">>) &
  StandIn<Get<D, "options">> &
  RowOfDefinition<D> &
  Columns<Get<D, "own">> &
  Relations<Get<D, "own">> &
  Displays<Get<D, "own">> &
  Added<Get<D, "own">> &
  Relations<ReverseAccessors<Get<D, "label">>>;
