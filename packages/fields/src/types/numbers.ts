import { FieldDefinitionError } from "../errors/errors.js";
import { positive, type Rule } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import { describeFormField } from "../field/form-field.js";
import type { FormFieldDescription } from "../field/hooks.js";
import type { FieldOptions } from "../field/options.js";
import { parseDecimal, parseNumber } from "../parsing/numbers.js";
import { decimal } from "../validators/limits.js";
import type { Validator } from "../validators/validator.js";
import { Decimal, type DecimalInput } from "../values/decimal.js";
import { isNumeric } from "../values/kinds.js";
import { BuiltInField } from "./built-in.js";

export class FloatField extends BuiltInField {
  readonly column: Column = { kind: "float" };

  protected convert(input: unknown): number {
    if (Number.isFinite(input)) return input as number;
    return this.parse(isNumeric(input) ? String(input) : input, parseNumber, "a finite number");
  }
}

export interface DecimalOptions extends FieldOptions<Decimal, DecimalInput> {
  /** The number of digits in all, on both sides of the point. */
  readonly maxDigits: number;
  readonly decimalPlaces: number;
}

const count: Rule = ["a whole number, zero or more", (value) => value === 0 || positive[1](value)];

export class DecimalField extends BuiltInField<DecimalOptions> {
  readonly column: Column;

  constructor(options: DecimalOptions) {
    super("decimal", options, {
      rules: { maxDigits: positive, decimalPlaces: count },
      required: ["maxDigits", "decimalPlaces"],
    });
    const { maxDigits, decimalPlaces } = options;
    if (decimalPlaces > maxDigits) {
      throw new FieldDefinitionError(
        `decimalPlaces (${decimalPlaces}) cannot be more than maxDigits (${maxDigits}), which counts the digits on both sides of the point.`,
      );
    }
    this.column = { kind: "decimal", maxDigits, decimalPlaces };
  }

  protected convert(input: unknown): Decimal {
    if (input instanceof Decimal) return input;
    return this.parse(isNumeric(input) ? String(input) : input, parseDecimal, "a decimal number");
  }

  override formField(): FormFieldDescription {
    const { maxDigits, decimalPlaces } = this.options;
    return describeFormField(this, { options: { maxDigits, decimalPlaces } });
  }

  protected override typeValidators(): Validator<never>[] {
    return [decimal(this.column)];
  }
}
