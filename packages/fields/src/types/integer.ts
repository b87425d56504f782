import { FieldDefinitionError } from "../errors/errors.js";
import type { Column } from "../field/column.js";
import { describeFormField } from "../field/form-field.js";
import type { CleanContext, FormFieldDescription } from "../field/hooks.js";
import type { FieldOptions } from "../field/options.js";
import { parseInteger } from "../parsing/numbers.js";
import { maxValue, minValue } from "../validators/limits.js";
import type { Validator } from "../validators/validator.js";
import { is } from "../values/kinds.js";
import { BuiltInField } from "./built-in.js";

const BITS = { smallInteger: 16n, integer: 32n, bigInteger: 64n };
type IntegerColumn = Column & { readonly kind: keyof typeof BITS };

const LARGEST = BigInt(Number.MAX_SAFE_INTEGER);

/** The limit that a minValue or maxValue validator was given. */
function limitOf(validator: Validator<never>, name: string): unknown {
  const description = (validator as Partial<ReturnType<typeof minValue>>).deconstruct?.();
  return description?.name === `validators.${name}` ? description.args?.[0] : undefined;
}

export class IntegerField extends BuiltInField {
  readonly #holdsBigint: boolean;

  constructor(
    type: string,
    readonly column: IntegerColumn,
    options: FieldOptions,
  ) {
    super(type, options, { presets: column.auto ? { primaryKey: true, blank: true } : {} });
    if (column.auto && (!this.primaryKey || this.null)) {
      throw new FieldDefinitionError(
        `fields.${type} is always a primary key, and never null. Use an integer field for any other number.`,
      );
    }
    this.#holdsBigint = column.kind === "bigInteger" && !column.asNumber;
  }

  protected convert(input: unknown): number | bigint {
    if (Number.isSafeInteger(input)) return this.#holdsBigint ? BigInt(input as number) : (input as number) + 0;
    const value = this.#exact(input);
    if (this.#holdsBigint && typeof input !== "number") return value;
    if (value > LARGEST || value < -LARGEST) {
      const [code, limitValue] = value > 0n ? ["max_value", LARGEST] : ["min_value", -LARGEST];
      throw this.error(code, "%(value)s is beyond %(limitValue)s, so a number cannot hold it exactly.", {
        value: input,
        limitValue,
      });
    }
    return Number(value);
  }

  override formField(): FormFieldDescription | undefined {
    if (this.column.auto) return undefined;
    const [min, max] = this.#range();
    const options = this.#holdsBigint
      ? { minValue: min, maxValue: max }
      : { minValue: this.column.unsigned ? 0 : undefined };
    return describeFormField(this, { type: this.#holdsBigint ? "bigInteger" : "integer", options });
  }

  protected override typeValidators(context: CleanContext): Validator<never>[] {
    const [min, max] = context.integerRange ?? this.#range();
    // A tighter limit of the user's own already reports the failure, and in better words.
    const covered = (name: string, tighter: (limit: number | bigint) => boolean): boolean =>
      (this.options.validators ?? []).some((validator) => {
        const limit = limitOf(validator, name);
        return (typeof limit === "number" || typeof limit === "bigint") && tighter(limit);
      });
    return [
      ...(covered("minValue", (limit) => limit >= min) ? [] : [minValue(this.#holdsBigint ? min : Number(min))]),
      ...(covered("maxValue", (limit) => limit <= max) ? [] : [maxValue(this.#holdsBigint ? max : Number(max))]),
    ];
  }

  #range(): [bigint, bigint] {
    const half = 1n << (BITS[this.column.kind] - 1n);
    return [this.column.unsigned ? 0n : -half, half - 1n];
  }

  #exact(input: unknown): bigint {
    if (typeof input === "bigint") return input;
    if (Number.isInteger(input)) return BigInt(input as number);
    return this.parse(
      is("Decimal", input) ? input.toString().replace(/\.0+$/, "") : input,
      parseInteger,
      "a whole number",
    );
  }
}
