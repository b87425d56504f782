import { FieldDefinitionError } from "../errors/errors.js";
import { flag, name, positive, type Rule } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import { describeFormField } from "../field/form-field.js";
import type { FormFieldDescription, MaybePromise } from "../field/hooks.js";
import type { FieldOptions } from "../field/options.js";
import { maxLength } from "../validators/limits.js";
import { email, url } from "../validators/network.js";
import { integerList, noNullCharacters, slug, unicodeSlug } from "../validators/text.js";
import type { Validator } from "../validators/validator.js";
import { relaxNg, xml } from "../validators/xml.js";
import { isNumeric, tagOf } from "../values/kinds.js";
import { BuiltInField, type TypeDefinition } from "./built-in.js";

export interface TextOptions extends FieldOptions<string, string> {
  /** The most characters that a value may have. */
  readonly maxLength?: number;
}
export interface CharOptions extends TextOptions {
  readonly maxLength: number;
}
export interface SlugOptions extends TextOptions {
  /** Accept letters of any script. */
  readonly allowUnicode?: boolean;
}
export interface XmlOptions extends TextOptions {
  /** A RELAX NG grammar, as XML text or a `file:` URL. It needs the package `libxml2-wasm`. */
  readonly relaxNg?: string | URL;
}
export interface FilePathOptions extends TextOptions {
  /** The folder whose entries a form offers. */
  readonly path: string;
  /** A pattern that their names must match. */
  readonly match?: string | RegExp;
  readonly recursive?: boolean;
  readonly allowFiles?: boolean;
  readonly allowFolders?: boolean;
}

interface TextType extends TypeDefinition {
  /** A text column rather than a varchar. */
  readonly long?: boolean;
  readonly maxLength?: number;
  readonly format?: Validator<string>;
  readonly form?: Partial<FormFieldDescription>;
}

export class TextField extends BuiltInField<TextOptions> {
  readonly column: Column;
  readonly #definition: TextType;

  constructor(type: string, options: TextOptions, definition: TextType) {
    super(type, options, { ...definition, rules: { maxLength: positive, ...definition.rules } });
    this.#definition = definition;
    this.column = definition.long ? { kind: "text" } : { kind: "varchar", maxLength: this.maxLength };
  }

  override get maxLength(): number | undefined {
    return this.options.maxLength ?? this.#definition.maxLength;
  }

  protected convert(input: unknown): string {
    if (typeof input === "string") return input;
    if (isNumeric(input) || typeof input === "boolean" || input instanceof URL) return String(input);
    if (tagOf(input)?.startsWith("Temporal.")) return (input as { toString(): string }).toString();
    throw this.invalid(input, "text");
  }

  override formField(): FormFieldDescription {
    return describeFormField(this, this.#definition.form);
  }

  protected override typeValidators(): Validator<never>[] {
    const length = this.maxLength === undefined ? undefined : maxLength(this.maxLength);
    return [this.#definition.format, length, noNullCharacters()].filter((validator) => validator !== undefined);
  }
}

const pattern: Rule = ["a string or a RegExp", (value) => typeof value === "string" || value instanceof RegExp];
const grammar: Rule = ["XML text or a URL", (value) => typeof value === "string" || value instanceof URL];

/** Checks against the grammar only what is well-formed, so that one fault gives one error. */
function xmlFormat(source: XmlOptions["relaxNg"]): Validator<string> {
  const [wellFormed, valid] = [xml(), source === undefined ? undefined : relaxNg(source)];
  return (value): MaybePromise<void> => {
    wellFormed(value);
    return valid?.(value);
  };
}

/** What sets each kind of text field apart. */
export const TEXT_TYPES = {
  char: (): TextType => ({ required: ["maxLength"] }),
  text: (): TextType => ({ long: true }),
  email: (): TextType => ({ maxLength: 254, format: email(), form: { type: "email" } }),
  url: (): TextType => ({ maxLength: 200, format: url(), form: { type: "url" } }),
  commaSeparatedIntegers: (): TextType => ({ required: ["maxLength"], format: integerList() }),
  slug: ({ allowUnicode }: SlugOptions): TextType => ({
    rules: { allowUnicode: flag },
    presets: { dbIndex: true },
    maxLength: 50,
    format: allowUnicode ? unicodeSlug() : slug(),
    form: { type: "slug", options: { allowUnicode } },
  }),
  xml: (options: XmlOptions): TextType => ({
    rules: { relaxNg: grammar },
    runtimeOnly: ["relaxNg"],
    long: true,
    format: xmlFormat(options.relaxNg),
  }),
  filePath: ({ path, match, recursive, allowFiles, allowFolders }: FilePathOptions): TextType => {
    if (allowFiles === false && !allowFolders) {
      throw new FieldDefinitionError("fields.filePath would offer nothing. Set allowFiles or allowFolders to true.");
    }
    return {
      rules: { path: name, match: pattern, recursive: flag, allowFiles: flag, allowFolders: flag },
      required: ["path"],
      maxLength: 100,
      form: {
        type: "filePath",
        options: { path, match, recursive, allowFiles, allowFolders, maxLength: undefined, emptyValue: undefined },
      },
    };
  },
};
