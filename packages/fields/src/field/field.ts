import type { ZodType } from "zod";
import { type Choice, type ChoiceGroup, choiceLabel, flatten, normalizeChoices } from "../choices/choices.js";
import { FieldDefinitionError } from "../errors/errors.js";
import { ValidationError } from "../errors/validation-error.js";
import { reworded, runValidators, type Validator } from "../validators/validator.js";
import { isEmpty, sameValue } from "../values/compare.js";
import { isPlainObject } from "../values/kinds.js";
import { checkCommonOptions } from "./check-options.js";
import type { Column } from "./column.js";
import type { Deconstructed } from "./deconstruct.js";
import { describeFormField } from "./form-field.js";
import type {
  CleanContext,
  CustomLookup,
  FieldMember,
  FormFieldDescription,
  MaybePromise,
  RowContext,
  SaveContext,
} from "./hooks.js";
import type { FieldOptions } from "./options.js";
import type { FieldFlag, LookupFamily } from "./phantoms.js";
import { portableOptions } from "./portable-options.js";
import { buildSchema } from "./schema.js";

/**
 * A column's type, options and validation. It is immutable and has no name: a model binds it to one.
 * Extend it to write a field of your own.
 *
 * @example
 * class Colour extends Field<string, "text", never> {
 *   readonly type = "colour";
 *   readonly column = { kind: "varchar", maxLength: 7 } as const;
 *   override readonly module = import.meta.url;
 *   protected convert(input: unknown): string {
 *     if (typeof input === "string" && /^#[\da-f]{6}$/i.test(input)) return input.toLowerCase();
 *     throw this.error("invalid", "Write a colour as #rrggbb.");
 *   }
 * }
 * export const colour = (options?: FieldOptions<string>): Colour => new Colour(options);
 */
export abstract class Field<
  out Value = unknown,
  out Family extends LookupFamily = LookupFamily,
  out Flags extends FieldFlag = FieldFlag,
  out Input = Value,
> {
  /** For the type checker only. */
  declare readonly "~types": { value: Value; input: Input; family: Family; flags: Flags };

  /** The name of the factory that makes the field. */
  abstract readonly type: string;
  abstract readonly column: Column;
  /** The module that exports that factory, for migration files: `import.meta.url` or a package name. */
  declare readonly module?: string;
  /** Lookups of the field's own, by name. */
  declare readonly lookups?: Readonly<Record<string, CustomLookup>>;
  /** Getters to add to rows. `%(name)s` in a key is the field's name, capitalised unless it comes first. */
  declare readonly members?: Readonly<Record<string, FieldMember>>;

  /** The options as they were given. */
  readonly options: FieldOptions;
  readonly null: boolean;
  readonly blank: boolean;
  readonly primaryKey: boolean;
  readonly unique: boolean;
  readonly dbIndex: boolean;
  readonly editable: boolean;
  readonly hasDefault: boolean;
  readonly helpText: string;
  readonly errorMessages: Readonly<Record<string, string>>;
  #choices: readonly (Choice | ChoiceGroup)[] | undefined;
  #schema: ZodType | undefined;

  /** `presets` are the field type's own defaults for options that were not given. */
  constructor(options: FieldOptions = {}, presets: FieldOptions = {}) {
    checkCommonOptions(options);
    this.options = Object.freeze({ ...options });
    this.null = options.null ?? presets.null ?? false;
    this.blank = options.blank ?? presets.blank ?? false;
    this.primaryKey = options.primaryKey ?? presets.primaryKey ?? false;
    this.unique = this.primaryKey || (options.unique ?? presets.unique ?? false);
    this.dbIndex = options.dbIndex ?? presets.dbIndex ?? false;
    this.editable = options.editable ?? presets.editable ?? true;
    this.hasDefault = options.default !== undefined;
    this.helpText = options.helpText ?? "";
    this.errorMessages = { ...presets.errorMessages, ...options.errorMessages };
  }

  /** Turns input that is not null into the field's value, or throws `this.error("invalid", …)`. */
  protected abstract convert(input: unknown): unknown;

  /** The SQL type on a dialect. Without it, or when it gives `undefined`, the dialect maps `column`. */
  columnType?(dialect: string): string | undefined;
  /** Turns a value that is not null into one of the column's kind, for writes and lookups. */
  toDatabase?(value: unknown, dialect: string): unknown;
  /** The reverse of `toDatabase`. It is not called for NULL. */
  fromDatabase?(stored: unknown, dialect: string): unknown;
  /** Wraps whatever is loaded into a row or assigned to it, null included. It accepts its own results. */
  attach?(value: unknown, context: RowContext): unknown;
  /** Runs before each save, and gives the value to assign and store. It may set other fields of the row. */
  beforeSave?(value: unknown, context: SaveContext): MaybePromise<unknown>;

  /** The choices as pairs and groups, or `undefined` when any value will do. */
  get choices(): readonly (Choice | ChoiceGroup)[] | undefined {
    const given = this.options.choices;
    if (given === undefined) return undefined;
    if (typeof given !== "function" && this.#choices) return this.#choices;
    return (this.#choices = normalizeChoices(given, (value) => (value === "" ? value : this.toValue(value))));
  }

  /** The choices without their groups. */
  get flatChoices(): readonly Choice[] {
    return flatten(this.choices ?? []);
  }

  /** The greatest length of a value, where the field has one. */
  get maxLength(): number | undefined {
    return this.column.maxLength;
  }

  /** A zod schema that accepts the value or its JSON form, and validates as `clean` does. */
  get schema(): ZodType<Value> {
    this.#schema ??= buildSchema(this, (input) => this.#clean(input, {}));
    return this.#schema as ZodType<Value>;
  }

  /** Converts input to the field's value without validating it. Throws a `ValidationError` if it cannot. */
  toValue(input: unknown): Value | null {
    return input == null ? null : (this.convert(input) as Value);
  }

  /** Converts input and validates it. Rejects with a `ValidationError` that lists every failure. */
  async clean(input: unknown, context: CleanContext = {}): Promise<Value> {
    return this.#clean(input, context);
  }

  /** Whether a value counts as left blank. */
  isEmpty(value: unknown): boolean {
    return isEmpty(value);
  }

  /** The value for a new row: the default, else an empty string for text that cannot be null, else null. */
  getDefault(): Value | null {
    const given = this.options.default;
    if (given === undefined) return this.null ? null : (this.emptyValue() as Value | null);
    if (typeof given === "function") return this.toValue((given as () => unknown)());
    // Rows must not share a default that one of them could change.
    const mutable =
      given instanceof Date || given instanceof Uint8Array || Array.isArray(given) || isPlainObject(given);
    return this.toValue(mutable ? structuredClone(given) : given);
  }

  /** The label of a value among the choices; any other value as text. */
  display(value: unknown): string {
    return choiceLabel(this.flatChoices, value);
  }

  /** Describes the form field that edits this one, or gives `undefined` if there is none. */
  formField(): FormFieldDescription | undefined {
    return describeFormField(this);
  }

  /** How a migration file makes the field again. */
  deconstruct(): Deconstructed {
    if (this.module === undefined) {
      throw new FieldDefinitionError(
        `The field type "${this.type}" does not say where migrations can import it from. ` +
          `Export a factory named ${this.type}, and add \`override readonly module = import.meta.url\` to its class.`,
      );
    }
    const options = portableOptions(this.options);
    return { module: this.module, name: this.type, args: Object.keys(options).length > 0 ? [options] : [] };
  }

  /** What stands for "nothing" in a column that cannot be null. */
  protected emptyValue(): unknown {
    return this.column.kind === "varchar" || this.column.kind === "text" ? "" : null;
  }

  /** The validators that come with the field type. They run with those in the options. */
  protected typeValidators(_context: CleanContext): readonly Validator<never>[] {
    return [];
  }

  /** An error to throw. The field's `errorMessages` take precedence over `message`. */
  protected error(code: string, message: string, params?: Record<string, unknown>): ValidationError {
    return reworded(new ValidationError(message, { code, params }), this.errorMessages);
  }

  protected nullError(): ValidationError {
    return this.error("null", "This field needs a value.");
  }

  #clean(input: unknown, context: CleanContext): MaybePromise<Value> {
    const value = this.toValue(input) as Value;
    const empty = this.isEmpty(value);
    if (this.editable) {
      if (!empty && this.choices && !this.flatChoices.some(([choice]) => sameValue(choice, value))) {
        const choices = this.flatChoices
          .slice(0, 20)
          .map(([choice]) => String(choice))
          .join(", ");
        throw this.error("invalid_choice", "“%(value)s” is not one of the choices (%(choices)s).", { value, choices });
      }
      if (value === null && !this.null) throw this.nullError();
      if (empty && !this.blank) throw this.error("blank", "This field must be filled in.");
    }
    if (empty) return value;
    const all = [...this.typeValidators(context), ...(this.options.validators ?? [])];
    const finish = (errors: ValidationError[]): Value => {
      if (errors.length > 0) throw new ValidationError(errors);
      return value;
    };
    const errors = runValidators(all, value as never, this.errorMessages);
    return errors instanceof Promise ? errors.then(finish) : finish(errors);
  }
}
