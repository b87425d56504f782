import {
  type Decimal,
  type DecimalInput,
  parseDecimal,
  parseInteger,
  parseNumber,
  validators,
} from "@quintette/fields";
import type { Attrs } from "../html/html.js";
import { isEmpty, strip, textOf } from "../values/values.js";
import { widgets } from "../widgets/widgets.js";
import { type Check, FormField, type FormFieldOptions } from "./form-field.js";

export interface NumberOptions<Value, Limit = Value> extends FormFieldOptions<Value> {
  readonly minValue?: Limit;
  readonly maxValue?: Limit;
  /** The value must be `minValue`, or zero, plus a whole number of steps. */
  readonly stepSize?: Limit;
}

export interface DecimalOptions extends NumberOptions<Decimal, DecimalInput> {
  readonly maxDigits?: number;
  readonly decimalPlaces?: number;
}

abstract class NumberField<Value, Options extends NumberOptions<never, DecimalInput>> extends FormField<Value> {
  constructor(protected readonly options: Options) {
    super(options, widgets.numberInput);
  }

  override toValue(input: unknown): Value | null {
    if (isEmpty(input)) return null;
    const value = this.parse(strip(textOf(input)));
    if (value === undefined) throw this.error("invalid", { value: input });
    return value as Value;
  }

  override isSame(initial: unknown, value: unknown): boolean {
    if (isEmpty(initial) || isEmpty(value)) return isEmpty(initial) && isEmpty(value);
    return parseDecimal(textOf(initial))?.equals(value as DecimalInput) ?? false;
  }

  override widgetAttrs(): Attrs {
    if (this.widget.type !== "number") return {};
    const { attrs } = this.widget;
    const { minValue = attrs.min, maxValue = attrs.max, stepSize = attrs.step ?? this.defaultStep() } = this.options;
    return { min: minValue, max: maxValue, step: stepSize };
  }

  protected abstract parse(text: string): DecimalInput | undefined;

  protected defaultStep(): string | undefined {
    return undefined;
  }

  protected override checks(): Check[] {
    const { minValue, maxValue, stepSize } = this.options;
    return [
      ...this.validators,
      maxValue !== undefined && validators.maxValue(maxValue),
      minValue !== undefined && validators.minValue(minValue),
      stepSize !== undefined && validators.stepValue(stepSize, { offset: minValue }),
    ];
  }
}

const wholeNumber = (text: string): bigint | undefined => parseInteger(text.replace(/\.0*$/, ""));

export class BigIntegerField<Value> extends NumberField<Value, NumberOptions<bigint, bigint | number>> {
  override readonly type = "bigInteger";

  protected parse(text: string): bigint | undefined {
    return wholeNumber(text);
  }
}

export class IntegerField<Value> extends NumberField<Value, NumberOptions<number>> {
  override readonly type = "integer";

  protected parse(text: string): number | undefined {
    const value = wholeNumber(text);
    if (value === undefined) return undefined;
    if (Number.isSafeInteger(Number(value))) return Number(value);
    const { minValue = Number.MIN_SAFE_INTEGER, maxValue = Number.MAX_SAFE_INTEGER } = this.options;
    const [code, limitValue] = value > 0 ? ["max_value", maxValue] : ["min_value", minValue];
    throw this.error(code, { limitValue, showValue: value, value });
  }
}

export class FloatField<Value> extends NumberField<Value, NumberOptions<number>> {
  override readonly type = "float";

  protected parse(text: string): number | undefined {
    return parseNumber(text);
  }

  protected override defaultStep(): string {
    return "any";
  }
}

export class DecimalField<Value> extends NumberField<Value, DecimalOptions> {
  override readonly type = "decimal";

  protected parse(text: string): Decimal | undefined {
    return parseDecimal(text);
  }

  protected override defaultStep(): string {
    const { decimalPlaces } = this.options;
    return decimalPlaces === undefined ? "any" : String(Number(`1e-${decimalPlaces}`));
  }

  protected override checks(): Check[] {
    const { maxDigits, decimalPlaces } = this.options;
    return [...super.checks(), validators.decimal({ maxDigits, decimalPlaces })];
  }
}
