import { FieldDefinitionError } from "../errors/errors.js";
import { ValidationError } from "../errors/validation-error.js";
import { checkOwnOptions, type Rules } from "../field/check-options.js";
import { type Deconstructed, isDeconstructible, PACKAGE } from "../field/deconstruct.js";
import { Field } from "../field/field.js";
import type { FieldOptions } from "../field/options.js";
import { reworded } from "../validators/validator.js";

export interface TypeDefinition {
  /** The options that this type adds. */
  readonly rules?: Rules;
  readonly required?: readonly string[];
  readonly presets?: FieldOptions;
  /** Options that do not shape the table, and go into migration files only if those can import them. */
  readonly runtimeOnly?: readonly string[];
}

export abstract class BuiltInField<Options extends FieldOptions = FieldOptions> extends Field {
  declare readonly options: Options;
  override readonly module = PACKAGE;
  readonly #runtimeOnly: readonly string[];

  constructor(
    readonly type: string,
    options: Options,
    { rules = {}, required, presets, runtimeOnly = [] }: TypeDefinition = {},
  ) {
    super(options, presets);
    checkOwnOptions(type, options, rules, required);
    this.#runtimeOnly = runtimeOnly;
  }

  /** Checks what can be converted only once the field is complete: its choices and its default. */
  checked(): this {
    for (const option of ["choices", "default"] as const) {
      if (typeof this.options[option] === "function") continue;
      try {
        void (option === "choices" ? this.choices : this.getDefault());
      } catch (cause) {
        if (!(cause instanceof ValidationError)) throw cause;
        throw new FieldDefinitionError(`The option ${option} does not suit fields.${this.type}. ${cause.message}`, {
          cause,
        });
      }
    }
    return this;
  }

  override deconstruct(): Deconstructed {
    const [options = {}] = super.deconstruct().args as [object?];
    const kept = Object.entries(options).filter(
      ([key, value]) => !this.#runtimeOnly.includes(key) || typeof value === "string" || isDeconstructible(value),
    );
    return { module: PACKAGE, name: `fields.${this.type}`, args: kept.length > 0 ? [Object.fromEntries(kept)] : [] };
  }

  protected invalid(value: unknown, expected: string): ValidationError {
    return this.error("invalid", `“%(value)s” is not ${expected}.`, { value });
  }

  /** Runs a parser on text, in the field's own words if it fails. */
  protected parse<T>(input: unknown, parser: (text: string) => T | undefined, expected: string): T {
    let value;
    try {
      value = typeof input === "string" ? parser(input.trim()) : undefined;
    } catch (error) {
      throw error instanceof ValidationError ? reworded(error, this.errorMessages) : error;
    }
    if (value === undefined) throw this.invalid(input, expected);
    return value;
  }
}
