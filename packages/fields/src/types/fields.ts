import type { Temporal } from "temporal-polyfill";
import { optionsObject } from "../field/check-options.js";
import type { FieldOptions } from "../field/options.js";
import type { Decimal } from "../values/decimal.js";
import { BinaryField, type BinaryOptions } from "./binary.js";
import { BooleanField } from "./boolean.js";
import type { BuiltInField } from "./built-in.js";
import { FileField, type FileOptions } from "./file.js";
import { IpAddressField, type IpAddressOptions, UuidField } from "./identifiers.js";
import { ImageField, type ImageOptions } from "./image.js";
import { IntegerField } from "./integer.js";
import { JsonField } from "./json.js";
import { DecimalField, type DecimalOptions, FloatField } from "./numbers.js";
import type { Factory, FileFactory, JsonFactory, StrictFactory } from "./signatures.js";
import { type ClockOptions, DateField, DateTimeField, DurationField, TimeField } from "./temporal.js";
import {
  type CharOptions,
  type FilePathOptions,
  type SlugOptions,
  TEXT_TYPES,
  TextField,
  type TextOptions,
  type XmlOptions,
} from "./text.js";

type Key = Factory<FieldOptions<number, number>, number, "number", never, "optional" | "primaryKey" | "blank">;
type Numeric = Factory<FieldOptions<number, number>, number, "number">;
type Big = Factory<FieldOptions<bigint, bigint | number>, bigint, "number", number>;
type Text<Options = TextOptions> = Factory<Options, string, "text">;

export interface Fields {
  /** A 32-bit primary key that the database assigns. */
  readonly auto: Key;
  readonly smallAuto: Key;
  /** A 64-bit primary key that the database assigns, read as a `number`. */
  readonly bigAuto: Key;
  /** From -32,768 to 32,767. */
  readonly smallInteger: Numeric;
  /** From -2,147,483,648 to 2,147,483,647. */
  readonly integer: Numeric;
  /** 64 bits, as a `bigint`. */
  readonly bigInteger: Big;
  /** From 0 to 32,767. */
  readonly positiveSmallInteger: Numeric;
  /** From 0 to 2,147,483,647. */
  readonly positiveInteger: Numeric;
  readonly positiveBigInteger: Big;
  readonly float: Numeric;
  /** An exact number, as a `Decimal`. */
  readonly decimal: StrictFactory<DecimalOptions, Decimal, "number", string | number | bigint>;
  readonly boolean: Factory<FieldOptions<boolean, boolean>, boolean, "boolean">;
  /** Text of at most `maxLength` characters. */
  readonly char: StrictFactory<CharOptions, string, "text">;
  /** Text of any length. */
  readonly text: Text;
  /** Letters, digits, hyphens and underscores: 50 at most, and indexed, by default. */
  readonly slug: Text<SlugOptions>;
  readonly email: Text;
  readonly url: Text;
  /** Text such as `1,20,300`. */
  readonly commaSeparatedIntegers: StrictFactory<CharOptions, string, "text">;
  /** The path of an entry in a folder on the server. */
  readonly filePath: StrictFactory<FilePathOptions, string, "text">;
  /** A well-formed XML document, as text. */
  readonly xml: Text<XmlOptions>;
  readonly uuid: Factory<FieldOptions<string, string>, string, "uuid">;
  readonly ipAddress: Text<IpAddressOptions>;
  /** A calendar date, as a `Temporal.PlainDate`. */
  readonly date: Factory<ClockOptions<Temporal.PlainDate>, Temporal.PlainDate, "date", string>;
  /** An instant, as a `Date`. */
  readonly dateTime: Factory<ClockOptions<Date>, Date, "dateTime", string>;
  readonly time: Factory<ClockOptions<Temporal.PlainTime>, Temporal.PlainTime, "time", string>;
  readonly duration: Factory<
    FieldOptions<Temporal.Duration, Temporal.Duration | string>,
    Temporal.Duration,
    "duration",
    string
  >;
  readonly binary: Factory<BinaryOptions, Uint8Array, "binary">;
  /** Any JSON value. Name its type as `json<T>()`, or give a `schema`. */
  readonly json: JsonFactory;
  /** A file in a storage, as a `StoredFile`. */
  readonly file: FileFactory<FileOptions>;
  /** A file whose content must be an image. */
  readonly image: FileFactory<ImageOptions>;
}

type Maker = (options: never, type: string) => BuiltInField;

const integer =
  (column: IntegerField["column"]): Maker =>
  (options, type) =>
    new IntegerField(type, column, options);
const text: Maker = (options, type) =>
  new TextField(type, options, TEXT_TYPES[type as keyof typeof TEXT_TYPES](options));

const MAKERS: Record<keyof Fields, Maker> = {
  auto: integer({ kind: "integer", auto: true }),
  smallAuto: integer({ kind: "smallInteger", auto: true }),
  bigAuto: integer({ kind: "bigInteger", auto: true, asNumber: true }),
  smallInteger: integer({ kind: "smallInteger" }),
  integer: integer({ kind: "integer" }),
  bigInteger: integer({ kind: "bigInteger" }),
  positiveSmallInteger: integer({ kind: "smallInteger", unsigned: true }),
  positiveInteger: integer({ kind: "integer", unsigned: true }),
  positiveBigInteger: integer({ kind: "bigInteger", unsigned: true }),
  float: (options, type) => new FloatField(type, options),
  decimal: (options) => new DecimalField(options),
  boolean: (options, type) => new BooleanField(type, options),
  char: text,
  text,
  slug: text,
  email: text,
  url: text,
  commaSeparatedIntegers: text,
  filePath: text,
  xml: text,
  uuid: (options, type) => new UuidField(type, options),
  ipAddress: (options) => new IpAddressField(options),
  date: (options) => new DateField("date", options),
  dateTime: (options) => new DateTimeField("dateTime", options),
  time: (options) => new TimeField("time", options),
  duration: (options, type) => new DurationField(type, options),
  binary: (options) => new BinaryField(options),
  json: (options) => new JsonField(options),
  file: (options, type) => new FileField(type, options),
  image: (options) => new ImageField(options),
};

/**
 * The factories of the built-in fields. Bad options throw a `FieldDefinitionError` at once.
 *
 * @example
 * const title = fields.char({ maxLength: 200 });
 * await title.clean("Hello");
 */
export const fields = Object.freeze(
  Object.fromEntries(
    Object.entries(MAKERS).map(([type, make]) => [
      type,
      (options: unknown = {}) => make(optionsObject(options) as never, type).checked(),
    ]),
  ),
) as unknown as Fields;
