import type { Decimal, LookupsOf, Temporal } from "@quintette/fields";
import type { Flat, Get } from "../utilities.js";
import type { AnyLink, Attname, KeyLink, KeyNull } from "./link.js";
import type { DefinitionAt, Models, RowLike } from "./models.js";
import type { ReverseLinks } from "./reverse.js";

/** Whatever has a value in a query: a field, the key of a relation, an annotation, the result of a transform. */
export interface Slot<out Value, out Input, out Family, out Lookups = unknown> {
  readonly value: Value;
  readonly input: Input;
  readonly family: Family;
  readonly lookups: Lookups;
}

/** Stands for everything beyond a relation whose target is not in `Models`. */
export type UnknownSlot = Slot<unknown, unknown, "unknown">;

export type SlotOf<Member> = Member extends { "~types": infer T }
  ? Slot<Get<T, "value">, Get<T, "input">, Get<T, "family">, LookupsOf<Member>>
  : Member extends AnyLink
    ? KeySlot<Member>
    : Member;

type TargetField<L, D> = Get<
  Get<D, "fields">,
  L extends KeyLink & { options: { toField: infer Name } } ? Name : Get<D, "pk">
>;

/** A relation as a value: the key of its target, for which a row may be given. */
type KeySlot<L extends AnyLink> = L["to"] extends keyof Models
  ? SlotOf<TargetField<L, DefinitionAt<L["to"]>>> extends infer Key
    ? Slot<
        NonNullable<Get<Key, "value">> | KeyNull<L>,
        NonNullable<Get<Key, "input">> | RowLike<L["to"]> | KeyNull<L>,
        Get<Key, "family">
      >
    : never
  : UnknownSlot;

export type ValueOf<Member> = Get<SlotOf<Member>, "value">;
export type InputOf<Member> = Get<SlotOf<Member>, "input">;

/** The key of a relation on its own, as `authorId` has it: it leads nowhere and takes no row. */
type BareKey<L> =
  SlotOf<L> extends infer Key
    ? Slot<Get<Key, "value">, Exclude<Get<Key, "input">, RowLike>, Get<Key, "family">>
    : never;

type Attnames<Fields> = {
  [K in keyof Fields as Fields[K] extends KeyLink ? `${K & string}Id` : never]: BareKey<Fields[K]>;
};

export type PrimaryKey<D> =
  Get<D, "pk"> extends keyof Get<D, "fields"> ? Get<Get<D, "fields">, Get<D, "pk">> : UnknownSlot;

interface Pk<D> {
  pk: PrimaryKey<D>;
}

/** What a row can be given: its fields, the keys of its relations, and `pk`. */
export type Assignable<D> = Flat<Get<D, "fields"> & Attnames<Get<D, "fields">> & Pk<D>>;

/** Everything that a path can start with. */
export type Members<D> = Flat<Assignable<D> & ReverseLinks<D, "queryName">>;

type Links<Fields> = { [K in keyof Fields as Fields[K] extends AnyLink ? K : never]: Fields[K] };

/** The relations of a model, by their property on rows. */
export type Accessors<D> = Flat<Links<Get<D, "fields">> & ReverseLinks<D, "accessor">>;

/** The values of the columns among some fields, by `attname`. */
export type Columns<Fields> = { -readonly [K in keyof Fields as Attname<K, Fields[K]>]: ValueOf<Fields[K]> };

type Known<T> = [T] extends [string]
  ? ["text", T]
  : [T] extends [number | bigint | Decimal]
    ? ["number", number | bigint | Decimal | (T extends Decimal ? string : never)]
    : [T] extends [boolean]
      ? ["boolean", boolean]
      : [T] extends [Date]
        ? ["dateTime", T | string]
        : [T] extends [Temporal.PlainDate]
          ? ["date", T | string]
          : [T] extends [Temporal.PlainTime]
            ? ["time", T | string]
            : [T] extends [Temporal.Duration]
              ? ["duration", T | string]
              : ["unknown", unknown];

/** The slot of something computed, of which only the type of value is known. */
export type ComputedSlot<T> = Slot<T, Known<NonNullable<T>>[1] | (T & null), Known<NonNullable<T>>[0]>;
