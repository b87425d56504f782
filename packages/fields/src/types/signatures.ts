import type { Field } from "../field/field.js";
import type { FieldOptions } from "../field/options.js";
import type { FieldFlag, FieldFlags, FieldValue, LookupFamily } from "../field/phantoms.js";
import type { StoredFile, Upload } from "../files/stored-file.js";
import type { JsonOptions, JsonValue } from "./json.js";

/** Options are inferred as written, which turns off the compiler's own check for misspelt ones. */
type Only<Given, Known> = Given & { readonly [K in Exclude<keyof Given, keyof Known>]: { "no such option": K } };

/** A default must be one of the choices. */
type DefaultAmongChoices<Given, Value> = Given extends { choices: unknown }
  ? {
      readonly default?: Value extends string | number
        ? FieldValue<Value, Given> | (() => FieldValue<Value, Given>)
        : unknown;
    }
  : unknown;

type Checked<Given, Known, Value> = Only<Given, Known> & NoInfer<DefaultAmongChoices<Given, Value>>;

/** Blank text starts as an empty string, and an automatic timestamp is set by the save. */
type Implied<Options, Family> =
  | (Family extends "text" | "binary" ? (Options extends { blank: true } ? "optional" : never) : never)
  | (Family extends "binary" ? (Options extends { editable: true } ? never : "readOnly") : never)
  | (Options extends { autoNow: true } | { autoNowAdd: true }
      ? "optional" | "blank" | (Options extends { editable: true } ? never : "readOnly")
      : never);

// NoInfer keeps the model call around a field from widening its options.
type Made<Options, Value, Family extends LookupFamily, Also, Always extends FieldFlag = never> = NoInfer<
  Field<
    FieldValue<Value, Options>,
    Family,
    FieldFlags<Options> | Implied<Options, Family> | Always,
    FieldValue<Value, Options> | Also
  >
>;

/** The options of a call that gave none. */
export interface NoOptions {}

/** A factory whose options are all optional. `Also` is what the field accepts besides its value. */
export type Factory<Known, Value, Family extends LookupFamily, Also = never, Always extends FieldFlag = never> = <
  const Options extends Known | NoOptions = NoOptions,
>(
  options?: Checked<Options, Known, Value> & Known,
) => Made<Options, Value, Family, Also, Always>;

/** A factory with an option that must be given. */
export type StrictFactory<Known, Value, Family extends LookupFamily, Also = never> = <const Options extends Known>(
  options: Checked<Options, Known, Value>,
) => Made<Options, Value, Family, Also>;

/** A row holds a `StoredFile` even when there is no file. */
export type FileFactory<Known> = <const Options extends Known | NoOptions = NoOptions>(
  options?: Only<Options, Known> & Known,
) => NoInfer<
  Field<StoredFile, "text", FieldFlags<Options> | Implied<Options, "text">, StoredFile | Upload | string | null>
>;

/** Overloads, because naming `T` stops the compiler from inferring the options. */
export interface JsonFactory {
  <T = JsonValue>(options: JsonOptions<T> & { readonly null: true }): NoInfer<Field<T | null, "json", "optional">>;
  <T = JsonValue>(
    options: JsonOptions<T> & Required<Pick<FieldOptions, "default">>,
  ): NoInfer<Field<T, "json", "optional">>;
  <T = JsonValue>(options?: JsonOptions<T> & { readonly null?: false }): NoInfer<Field<T, "json", never>>;
}
