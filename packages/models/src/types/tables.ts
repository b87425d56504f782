import type { ColumnType } from "kysely";
import type { AnyLink, AppOf, KeyLink, NameOf } from "./schema/link.js";
import type { PrimaryKey, ValueOf } from "./schema/members.js";
import type { DefinitionAt, Models } from "./schema/models.js";
import type { Get, Or } from "./utilities.js";

type IsUpper<C extends string> = C extends Lowercase<C> ? false : true;
type StartsLower<Text> = Text extends `${infer C}${string}` ? (C extends Uppercase<C> ? false : true) : false;

/** `pubDate` → `pub_date`, `homeURL` → `home_url`. */
type SnakeCase<Name, Done extends string = "", Last extends string = "_"> = Name extends `${infer C}${infer Rest}`
  ? SnakeCase<Rest, `${Done}${StartsWord<Last, C, Rest> extends true ? "_" : ""}${Lowercase<C>}`, C>
  : Done;

type StartsWord<Last extends string, C extends string, Rest> = Last extends "_"
  ? false
  : IsUpper<C> extends false
    ? false
    : IsUpper<Last> extends true
      ? StartsLower<Rest>
      : true;

type Flags<Member> = Get<Get<Member, "~types">, "flags">;
type NamedColumn<Flag> = Flag extends `column:${infer Name}` ? Name : never;

type ColumnName<Name, Member> = Member extends KeyLink
  ? Or<Get<Get<Member, "options">, "dbColumn">, `${SnakeCase<Name>}_id`>
  : Member extends AnyLink
    ? never
    : Or<NamedColumn<Flags<Member>>, SnakeCase<Name>>;

/** The database knows no defaults, so an insert may leave out only an automatic key or a column that allows null. */
type Column<Member, Value = ValueOf<Member>> =
  "primaryKey" | "optional" | "blank" extends Flags<Member> ? ColumnType<Value, Value | undefined, Value> : Value;

type Table<Own> = { -readonly [K in keyof Own as ColumnName<K, Own[K]> & string]: Column<Own[K]> };

type TableName<D, Label = Get<D, "label">> = Or<
  Get<Get<D, "options">, "dbTable">,
  Lowercase<`${AppOf<Label>}_${NameOf<Label>}`>
> &
  string;

type KeyColumn<Prefix extends string, Label> = Record<
  `${Prefix}${Lowercase<NameOf<Label>>}_id`,
  Label extends keyof Models ? ValueOf<PrimaryKey<DefinitionAt<Label>>> : unknown
>;

type LinkTable<From, To> = { id: ColumnType<number, number | undefined, number> } & (NameOf<From> extends NameOf<To>
  ? KeyColumn<"from_", From> & KeyColumn<"to_", To>
  : KeyColumn<"", From> & KeyColumn<"", To>);

type LinkEntry<D, L> = L extends { type: "manyToMany"; to: infer To; options: infer O; name: infer Name }
  ? O extends { through: string }
    ? never
    : [Or<Get<O, "dbTable">, `${TableName<D>}_${SnakeCase<Name>}`>, LinkTable<Get<D, "label">, To>]
  : never;

type Entries<D> = D extends { kind: "table"; own: infer Own }
  ? [TableName<D>, Table<Own>] | LinkEntry<D, Own[keyof Own]>
  : never;

type ByName<All> = { [E in All as Get<E, 0> & string]: Get<E, 1> };

/** The tables of the models in `Models`, under their names in the database, as Kysely wants them. */
export type Tables = ByName<{ [Label in keyof Models]: Entries<DefinitionAt<Label>> }[keyof Models]>;
