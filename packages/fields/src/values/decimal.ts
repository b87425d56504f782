import { Big, type BigDecimal, MC, RoundingMode } from "bigdecimal.js";
import { ValueError } from "../errors/errors.js";
import { interpolate } from "../errors/interpolate.js";
import { type Deconstructed, PACKAGE } from "../field/deconstruct.js";

export type DecimalInput = Decimal | string | number | bigint;

const ROUNDING = {
  halfEven: RoundingMode.HALF_EVEN,
  halfUp: RoundingMode.HALF_UP,
  halfDown: RoundingMode.HALF_DOWN,
  up: RoundingMode.UP,
  down: RoundingMode.DOWN,
  ceiling: RoundingMode.CEILING,
  floor: RoundingMode.FLOOR,
};
export type Rounding = keyof typeof ROUNDING;

const PLAIN = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const GENERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
// A short text such as 1e999999999 must not fill the memory.
const LARGEST_EXPONENT = 100_000;
const QUOTIENT_DIGITS = 28;

/** Moves the point as text, which takes linear time where big-integer conversion does not. */
function plainText(text: string): string {
  if (PLAIN.test(text)) return text;
  const [matched, sign, whole = "", fraction = "", exponent = "0"] = GENERAL.exec(text) ?? [];
  if (matched === undefined || Math.abs(Number(exponent)) > LARGEST_EXPONENT) {
    const message = `"%(text)s" is not a decimal number. Write it as 12.50 or 1.25e1, with an exponent of at most ${LARGEST_EXPONENT}.`;
    throw new ValueError(interpolate(message, { text }), { code: "invalid_decimal" });
  }
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const before = digits.slice(0, Math.max(0, point)).replace(/^0+/, "") || "0";
  const after = digits.slice(Math.max(0, point));
  return `${sign === "-" ? "-" : ""}${before}${after && "."}${after}`;
}

const toBig = (value: DecimalInput): BigDecimal => Big(new Decimal(value).toString());
const fromBig = (value: BigDecimal): Decimal => new Decimal(value.toPlainString());

/**
 * An exact decimal number. It is immutable, keeps its scale, and is text in JSON.
 *
 * @example
 * new Decimal("1.50").multiply(3).toString(); // "4.50"
 */
export class Decimal {
  // An ordinary property, so that deep equality and logs see it.
  private readonly text: string;

  /** What it was made from, whose exponent `toScientific` keeps. */
  readonly #written: string;

  constructor(value: DecimalInput) {
    this.#written = String(value);
    this.text = plainText(this.#written);
  }

  get [Symbol.toStringTag](): "Decimal" {
    return "Decimal";
  }

  /** The number of digits after the point. */
  get scale(): number {
    const point = this.text.indexOf(".");
    return point < 0 ? 0 : this.text.length - point - 1;
  }

  /** As Python writes it: with an exponent when it is below 0.000001, or was made with one that stands for zeros. */
  toScientific(): string {
    const [, , whole = "", fraction = "", power = "0"] = GENERAL.exec(this.#written) ?? [];
    const digits = (whole + fraction).replace(/^0+(?=\d)/, "");
    const exponent = Number(power) - fraction.length;
    const magnitude = exponent + digits.length - 1;
    if (exponent <= 0 && magnitude >= -6) return this.text;
    const mantissa = digits.length > 1 ? `${digits.charAt(0)}.${digits.slice(1)}` : digits;
    return `${this.text.startsWith("-") ? "-" : ""}${mantissa}E${magnitude < 0 ? "" : "+"}${magnitude}`;
  }

  add(other: DecimalInput): Decimal {
    return fromBig(toBig(this).add(toBig(other)));
  }

  subtract(other: DecimalInput): Decimal {
    return fromBig(toBig(this).subtract(toBig(other)));
  }

  multiply(other: DecimalInput): Decimal {
    return fromBig(toBig(this).multiply(toBig(other)));
  }

  /** The quotient to `places` decimal places, or else to at most 28 significant digits. */
  divide(other: DecimalInput, places?: number, rounding: Rounding = "halfEven"): Decimal {
    const divisor = this.nonZero(other);
    return fromBig(
      places === undefined
        ? toBig(this).divideWithMathContext(divisor, MC(QUOTIENT_DIGITS, ROUNDING[rounding]))
        : toBig(this).divide(divisor, places, ROUNDING[rounding]),
    );
  }

  /** The remainder, with the sign of this number. */
  remainder(other: DecimalInput): Decimal {
    return fromBig(toBig(this).remainder(this.nonZero(other)));
  }

  negate(): Decimal {
    return fromBig(toBig(this).negate());
  }

  abs(): Decimal {
    return new Decimal(this.text.replace("-", ""));
  }

  /** Rounds or pads to exactly `places` decimal places. */
  round(places = 0, rounding: Rounding = "halfEven"): Decimal {
    return places === this.scale ? this : fromBig(toBig(this).setScale(places, ROUNDING[rounding]));
  }

  /** -1, 0 or 1, by value: 1.5 and 1.50 are equal. */
  compare(other: DecimalInput): number {
    return toBig(this).compareTo(toBig(other));
  }

  equals(other: DecimalInput): boolean {
    return this.compare(other) === 0;
  }

  isZero(): boolean {
    return !/[1-9]/.test(this.text);
  }

  toFixed(places = 0, rounding: Rounding = "halfEven"): string {
    return this.round(places, rounding).text;
  }

  /** The nearest floating-point number. */
  toNumber(): number {
    return Number(this.text);
  }

  /** Plain notation, never an exponent. */
  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.text;
  }

  /** `<` and `Number()` get a number, since comparing the texts would put 10 before 9. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === "number" ? this.toNumber() : this.text;
  }

  deconstruct(): Deconstructed {
    return { module: PACKAGE, name: "Decimal", args: [this.text], isClass: true };
  }

  private nonZero(divisor: DecimalInput): BigDecimal {
    if (new Decimal(divisor).isZero())
      throw new ValueError(`Cannot divide ${this.text} by zero.`, { code: "division_by_zero" });
    return toBig(divisor);
  }
}
