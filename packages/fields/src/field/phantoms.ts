import type { ChoiceOf } from "../choices/choices.js";
import type { Field } from "./field.js";

/** Decides which lookups and transforms a field has. `other` has only the comparisons. */
export type LookupFamily =
  "text" | "number" | "boolean" | "date" | "dateTime" | "time" | "duration" | "uuid" | "binary" | "json" | "other";

/**
 * Facts about a field, kept as a union: `"optional" extends Flags` asks for one.
 * `optional` may be left out of `create()`; `readOnly` is not editable; `choices` has a display label;
 * `column:…` carries its `dbColumn`.
 */
export type FieldFlag = "optional" | "primaryKey" | "readOnly" | "blank" | "choices" | `column:${string}`;

type Empty<Value, Options> = Options extends { blank: true } ? ("" extends Value ? "" : never) : never;

/** The value of a field with these options: narrowed to its choices, and with `null` if it allows that. */
export type FieldValue<Value, Options> = Options extends unknown // Keeps the options out of declaration files.
  ? | (Options extends { choices: infer Given }
        ? [ChoiceOf<Given>] extends [(Value & (string | number | bigint | boolean)) | null]
          ? NonNullable<ChoiceOf<Given>> | Empty<Value, Options>
          : Value
        : Value)
    | (Options extends { null: true } ? null : never)
  : never;

/** The flags of a field with these options. */
export type FieldFlags<Options> =
  | (Options extends { null: true } | { default: unknown } ? "optional" : never)
  | (Options extends { primaryKey: true } ? "primaryKey" : never)
  | (Options extends { editable: false } ? "readOnly" : never)
  | (Options extends { blank: true } ? "blank" : never)
  | (Options extends { choices: unknown } ? "choices" : never)
  | (Options extends { dbColumn: infer Name extends string } ? `column:${Name}` : never);

/** What a row holds for a field. */
export type ValueOf<F extends Field> = F["~types"]["value"];

/** What `create()`, `update()` and `filter()` accept for a field. */
export type InputOf<F extends Field> = F["~types"]["input"];

/** The value that each custom lookup of a field takes. */
export type LookupsOf<F> = F extends { lookups: infer Lookups }
  ? { [K in keyof Lookups]: Lookups[K] extends { prepare: (value: infer T) => unknown } ? T : never }
  : unknown;

type MemberName<Key, Name extends string> = Key extends `${infer Before}%(name)s${infer After}`
  ? `${Before}${Before extends "" ? Name : Capitalize<Name>}${After}`
  : Key;

/** The members that a field adds to rows when it is bound to `Name`. */
export type MembersOf<F, Name extends string> = F extends { members: infer Members }
  ? {
      readonly [K in keyof Members as MemberName<K, Name>]: Members[K] extends (...args: never[]) => infer T
        ? T
        : never;
    }
  : unknown;
