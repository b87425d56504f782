import {
  type ChoiceOf,
  type Choices,
  type Decimal,
  type JsonValue,
  type StoredFile,
  type Temporal,
  validators,
} from "@quintette/fields";
import { widgets } from "../widgets/widgets.js";
import { BooleanField, NullBooleanField } from "./booleans.js";
import { ChoiceField } from "./choices.js";
import {
  ComboField,
  type ComboOptions,
  MultiValueField,
  type MultiValueOptions,
  SplitDateTimeField,
  type SplitDateTimeFieldOptions,
} from "./composite.js";
import { FilePathField, type FilePathOptions } from "./file-path.js";
import { FileField, type FileOptions, ImageField } from "./files.js";
import type { FormField, FormFieldOptions } from "./form-field.js";
import { JsonField } from "./json.js";
import {
  BigIntegerField,
  DecimalField,
  type DecimalOptions,
  FloatField,
  IntegerField,
  type NumberOptions,
} from "./numbers.js";
import { DateField, DateTimeField, DurationField, type TemporalFieldOptions, TimeField } from "./temporal.js";
import { type IpAddressOptions, ipAddressKind, TextField, type TextKind, type TextOptions, UUID } from "./text.js";
import { completeUrl } from "./url.js";

/** `Empty`, unless the field is known to be required. */
export type IfOptional<Required, Empty> = false extends Required ? Empty : never;

type Nullable<Options, Value, Empty = null> = <Required extends boolean = true>(
  options?: Options & { readonly required?: Required },
) => FormField<Value | IfOptional<Required, Empty>>;

type Text<Options> = <Empty extends string | null = string>(
  options?: Options & { readonly emptyValue?: Empty },
) => FormField<string | NoInfer<Extract<Empty, null>>>;

type Keys<Given> = [ChoiceOf<Given>] extends [never] ? string : AsText<ChoiceOf<Given>>;
type AsText<Key> = Key extends string | number | bigint ? `${Key}` : Key extends null ? never : string;
type Cleaned<Field> = Field extends FormField<infer Value> ? Value : never;

interface Chosen<Given, Required, Value> extends FormFieldOptions<Value> {
  readonly choices?: Given;
  readonly required?: Required & boolean;
}

interface Coerced<Value, Empty> {
  readonly coerce?: (text: string) => Value;
  readonly emptyValue?: Empty;
}

const nullable =
  <Options>(Class: new (options: Options) => FormField) =>
  (options: unknown = {}): never =>
    new Class(options as Options) as never;

const textField = (kind: TextKind, options?: TextOptions): never => new TextField(kind, options) as never;

/** The factories of form fields. */
export interface FormFields {
  readonly char: Text<TextOptions>;
  readonly email: Text<TextOptions>;
  readonly url: Text<TextOptions & { readonly assumeScheme?: string }>;
  readonly slug: Text<TextOptions & { readonly allowUnicode?: boolean }>;
  readonly regex: (
    options: TextOptions & { readonly regex: RegExp | string; readonly emptyValue?: string },
  ) => FormField<string>;
  readonly ipAddress: Text<IpAddressOptions>;
  readonly uuid: Nullable<FormFieldOptions<string>, string>;
  readonly json: Nullable<FormFieldOptions<JsonValue>, JsonValue>;
  readonly integer: Nullable<NumberOptions<number>, number>;
  readonly bigInteger: Nullable<NumberOptions<bigint, bigint | number>, bigint>;
  readonly float: Nullable<NumberOptions<number>, number>;
  readonly decimal: Nullable<DecimalOptions, Decimal>;
  readonly boolean: (options?: FormFieldOptions<boolean>) => FormField<boolean>;
  readonly nullBoolean: (options?: FormFieldOptions<boolean>) => FormField<boolean | null>;
  readonly date: Nullable<TemporalFieldOptions<Temporal.PlainDate>, Temporal.PlainDate>;
  readonly time: Nullable<TemporalFieldOptions<Temporal.PlainTime>, Temporal.PlainTime>;
  readonly dateTime: Nullable<TemporalFieldOptions<Date>, Date>;
  readonly splitDateTime: Nullable<SplitDateTimeFieldOptions, Date>;
  readonly duration: Nullable<FormFieldOptions<Temporal.Duration>, Temporal.Duration>;
  /** Gives the upload, or the initial file if none came. An optional field gives `false` when it is cleared. */
  readonly file: Nullable<FileOptions, File | StoredFile, false | null>;
  readonly image: Nullable<FileOptions, File | StoredFile, false | null>;
  readonly filePath: (options: FilePathOptions) => FormField<string>;
  readonly choice: <const Given extends Choices = [], Required extends boolean = true>(
    options?: Chosen<Given, Required, string>,
  ) => ChoiceField<Keys<Given> | IfOptional<Required, "">>;
  readonly multipleChoice: <const Given extends Choices = []>(
    options?: Chosen<Given, boolean, string[]>,
  ) => ChoiceField<Keys<Given>[]>;
  readonly typedChoice: <Value = string, const Empty = "", Required extends boolean = true>(
    options?: Chosen<Choices, Required, string> & Coerced<Value, Empty>,
  ) => ChoiceField<NoInfer<Value> | IfOptional<Required, Empty>>;
  readonly typedMultipleChoice: <Value = string, const Empty = never>(
    options?: Chosen<Choices, boolean, string[]> & Coerced<Value, Empty>,
  ) => ChoiceField<NoInfer<Value[] | Empty>>;
  readonly combo: <Last extends FormField, Required extends boolean = true>(
    options: ComboOptions & { readonly fields: readonly [...FormField[], Last]; readonly required?: Required },
  ) => FormField<Cleaned<Last> | IfOptional<Required, null>>;
  readonly multiValue: <const Parts extends readonly FormField[], Value, Required extends boolean = true>(
    options: Omit<MultiValueOptions<NoInfer<Value>>, "fields" | "compress"> & {
      readonly fields: Parts;
      readonly compress: (parts: { [K in keyof Parts]: Cleaned<Parts[K]> }) => Value | Promise<Value>;
      readonly required?: Required;
    },
  ) => FormField<NoInfer<Value> | IfOptional<Required, null>>;
}

/**
 * Factories of form fields.
 *
 * @example
 * const age = formFields.integer({ minValue: 0, required: false });
 * await age.clean(" 42 "); // 42
 */
export const formFields: FormFields = {
  char: (options) => textField({ type: "char" }, options),
  email: (options) =>
    textField(
      { type: "email", widget: widgets.emailInput, firstCheck: validators.email() },
      { maxLength: 320, ...options },
    ),
  url(options) {
    const normalize = (text: string): string | undefined => completeUrl(text, options?.assumeScheme ?? "https");
    return textField({ type: "url", widget: widgets.urlInput, normalize, firstCheck: validators.url() }, options);
  },
  slug: (options) =>
    textField(
      { type: "slug", firstCheck: options?.allowUnicode ? validators.unicodeSlug() : validators.slug() },
      options,
    ),
  regex: (options) =>
    textField({ type: "regex", lastCheck: validators.regex(options.regex) }, { strip: false, ...options }),
  ipAddress: (options) => textField(ipAddressKind(options), { maxLength: 39, ...options }),
  uuid: (options) => textField(UUID, { ...options, emptyValue: null }),
  json: nullable(JsonField),
  integer: nullable(IntegerField),
  bigInteger: nullable(BigIntegerField),
  float: nullable(FloatField),
  decimal: nullable(DecimalField),
  boolean: (options) => new BooleanField(options),
  nullBoolean: (options) => new NullBooleanField(options),
  date: nullable(DateField),
  time: nullable(TimeField),
  dateTime: nullable(DateTimeField),
  splitDateTime: nullable(SplitDateTimeField),
  duration: nullable(DurationField),
  file: nullable(FileField),
  image: nullable(ImageField),
  filePath: (options) => new FilePathField(options),
  choice: (options) => new ChoiceField("choice", false, options),
  multipleChoice: (options) => new ChoiceField("multipleChoice", true, options),
  typedChoice: (options) => new ChoiceField("choice", false, options),
  typedMultipleChoice: (options) => new ChoiceField("multipleChoice", true, options),
  combo: nullable(ComboField),
  multiValue: nullable(MultiValueField),
};
