import type { Temporal } from "temporal-polyfill";
import { FieldDefinitionError } from "../errors/errors.js";
import { compareToLimit } from "../values/compare.js";
import { Decimal, type DecimalInput } from "../values/decimal.js";
import { is } from "../values/kinds.js";
import { builtIn, type BuiltInValidator, failure, type MessageOptions } from "./validator.js";

type Ordered = DecimalInput | Date | Temporal.PlainDate | Temporal.PlainTime | Temporal.Duration;
type Limit<T> = T | (() => T);
type Sized = string | { readonly length: number };

function current<T extends Ordered>(limit: Limit<T>): T {
  return typeof limit === "function" ? limit() : limit;
}

/** Text is measured in code points, as databases measure it. */
export function lengthOf(value: Sized): number {
  if (typeof value !== "string") return value.length;
  return value.length - (value.match(/[\u{10000}-\u{10ffff}]/gu)?.length ?? 0);
}

function limited<Value, T extends Ordered>(
  name: string,
  code: string,
  refused: 1 | -1,
  message: string,
  measure: (value: Value) => unknown,
) {
  return (limit: Limit<T>, options?: MessageOptions): BuiltInValidator<Value> =>
    builtIn(name, [limit, options], (value: Value) => {
      const [limitValue, showValue] = [current(limit), measure(value)];
      if (Math.sign(compareToLimit(showValue, limitValue)) === refused)
        throw failure(options, code, message, { limitValue, showValue, value });
    });
}

const itself = (value: Ordered): Ordered => value;

export const minValue = limited<Ordered, Ordered>("minValue", "min_value", -1, "Use %(limitValue)s or more.", itself);
export const maxValue = limited<Ordered, Ordered>("maxValue", "max_value", 1, "Use %(limitValue)s or less.", itself);
export const minLength = limited<Sized, number>(
  "minLength",
  "min_length",
  -1,
  "This is too short: its length is %(showValue)s, and the minimum is %(limitValue)s.",
  lengthOf,
);
export const maxLength = limited<Sized, number>(
  "maxLength",
  "max_length",
  1,
  "This is too long: its length is %(showValue)s, and the maximum is %(limitValue)s.",
  lengthOf,
);

// Floating-point sums such as 0.1 + 0.2 miss their step by a little.
const STEP_TOLERANCE = 1e-9;
const MOST_STEP_DIGITS = 5000;

function isMultiple(value: Decimal, start: Decimal, step: Decimal, tolerance: number): boolean {
  if (value.toString().length > MOST_STEP_DIGITS) return false;
  const over = value.subtract(start).remainder(step).abs();
  return over.compare(tolerance) <= 0 || step.abs().subtract(over).compare(tolerance) <= 0;
}

/** The value must be `offset` plus a whole number of steps. */
export function stepValue(
  step: DecimalInput,
  options?: MessageOptions & { readonly offset?: DecimalInput },
): BuiltInValidator<DecimalInput> {
  const [size, start] = [new Decimal(step), new Decimal(options?.offset ?? 0)];
  if (size.isZero()) throw new FieldDefinitionError("stepValue cannot have a step of zero.");
  return builtIn("stepValue", [step, options], (value: DecimalInput) => {
    if (isMultiple(new Decimal(value), start, size, typeof value === "number" ? STEP_TOLERANCE : 0)) return;
    const params = { limitValue: step, showValue: value, value };
    if (options?.offset === undefined) throw failure(options, "step_size", "Use a multiple of %(limitValue)s.", params);
    const example = (steps: number): unknown => {
      const exact = start.add(size.multiply(steps));
      return is("Decimal", value) ? exact : exact.toNumber();
    };
    throw failure(
      options,
      "step_size",
      "Use steps of %(limitValue)s from %(offset)s, such as %(validValue1)s or %(validValue2)s.",
      {
        ...params,
        offset: example(0),
        validValue1: example(1),
        validValue2: example(2),
      },
    );
  });
}

/** The number must fit a decimal column of this size. Trailing zeros count. */
export function decimal(size: {
  readonly maxDigits?: number;
  readonly decimalPlaces?: number;
}): BuiltInValidator<Decimal> {
  const { maxDigits = Infinity, decimalPlaces } = size;
  return builtIn("decimal", [size], (value: Decimal) => {
    const [whole = ""] = value.abs().toString().split(".");
    const wholeDigits = whole === "0" && value.scale > 0 ? 0 : whole.length;
    const check = (count: number, max: number, code: string, message: string): void => {
      if (count > max) throw failure(undefined, code, message, { max, value });
    };
    check(wholeDigits + value.scale, maxDigits, "max_digits", "This has too many digits: the maximum is %(max)s.");
    if (decimalPlaces === undefined) return;
    check(
      value.scale,
      decimalPlaces,
      "max_decimal_places",
      "This has too many digits after the decimal point: the maximum is %(max)s.",
    );
    check(
      wholeDigits,
      maxDigits - decimalPlaces,
      "max_whole_digits",
      "This has too many digits before the decimal point: the maximum is %(max)s.",
    );
  });
}
