import { exactFloat, positional, round, type Exact } from "../values/decimals.js";
import { unmarked } from "../values/kinds.js";
import { isDecimal, isNumeric, numberText, toFloat, toInteger } from "../values/numbers.js";
import { escapeCodePoint, repr, toText } from "../values/stringify.js";
import { characters, sliceText } from "../values/strings.js";

const DIRECTIVE = /^((?:[-+ #0])*)([1-9]\d{0,5})?(?:\.(\d{0,3}))?[hlL]?([diuoxXeEfFgGcrsa])/;
const RADIXES: Record<string, number> = { o: 8, x: 16 };

interface Directive {
  flags: string;
  precision: number | undefined;
  type: string;
}

/** A formatted number: zeros that pad it go between the two parts. */
type Parts = [prefix: string, body: string];

function signOf(negative: boolean, flags: string): string {
  return negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function formatInteger(value: unknown, { flags, precision = 0, type }: Directive): Parts | undefined {
  const radix = RADIXES[type];
  const isWhole = typeof value === "bigint" || typeof value === "boolean" || Number.isInteger(value);
  const integer = (radix ? isWhole : isNumeric(value)) ? toInteger(value) : undefined;
  if (integer === undefined) return undefined;
  const digits = (integer < 0 ? -integer : integer).toString(radix).padStart(precision, "0");
  return [signOf(integer < 0, flags) + (radix && flags.includes("#") ? `0${type}` : ""), digits];
}

/** The number rounded to `places` after its first digit, and the power of ten of that digit. */
function scientific(exact: Exact, places: number): [mantissa: string, power: number] {
  const powerOf = ({ digits, exponent }: Exact): number => (digits === "0" ? 0 : digits.length + exponent - 1);
  const rounded = round(exact, places - powerOf(exact), "halfEven");
  const power = powerOf(rounded);
  return [positional(round({ ...rounded, exponent: rounded.exponent - power }, places, "down")), power];
}

function floatBody(exact: Exact, { flags, precision = 6, type }: Directive): string {
  const significant = type === "g" ? Math.max(precision, 1) - 1 : precision;
  const [mantissa, power] = scientific(exact, significant);
  const isFixed = type === "f" || (type === "g" && power >= -4 && power <= significant);
  let digits = isFixed
    ? positional(round(exact, type === "f" ? precision : significant - power, "halfEven"))
    : mantissa;
  if (flags.includes("#")) digits += digits.includes(".") ? "" : ".";
  else if (type === "g" && digits.includes(".")) digits = digits.replace(/\.?0*$/, "");
  return isFixed ? digits : `${digits}e${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`;
}

function formatFloat(value: unknown, directive: Directive): Parts | undefined {
  const number = isNumeric(value) ? toFloat(value) : undefined;
  if (number === undefined) return undefined;
  const size = Math.abs(number);
  return [
    signOf(number < 0 || (isDecimal(value) && Object.is(number, -0)), directive.flags),
    Number.isFinite(size) ? floatBody(exactFloat(size), directive) : numberText(size),
  ];
}

function formatText(value: unknown, { precision, type }: Directive): string | undefined {
  if (type === "s") return sliceText(toText(value), 0, precision);
  if (type === "r") return sliceText(repr(value), 0, precision);
  if (type === "a")
    return repr(value)
      .replace(/[^ -~]/gu, escapeCodePoint)
      .slice(0, precision);
  if (typeof value === "string") return characters(value).length === 1 ? value : undefined;
  const isCode = typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 0x10ffff;
  return isCode ? String.fromCodePoint(value) : undefined;
}

/** Python's `%` formatting of one value, without the leading `%`. It is empty if the two do not suit each other. */
export function stringformat(input: unknown, argument: unknown): string {
  const format = toText(argument);
  const [whole, flags = "", widthText, precision, letter = ""] = DIRECTIVE.exec(format) ?? [];
  const rest = format.slice(whole?.length).split("%%");
  if (!whole || rest.some((piece) => piece.includes("%"))) return "";
  const type = letter.toLowerCase();
  const directive = { flags, type, precision: precision === undefined ? undefined : Number(precision) };
  const isText = "crsa".includes(type);
  const value = unmarked(input);
  const [prefix, body] = isText
    ? ["", formatText(value, directive)]
    : (("efg".includes(type) ? formatFloat : formatInteger)(value, directive) ?? [""]);
  if (body === undefined) return "";
  const margin = Math.max(0, Number(widthText ?? 0) - prefix.length - characters(body).length);
  let text = " ".repeat(margin) + prefix + body;
  if (flags.includes("-")) text = prefix + body + " ".repeat(margin);
  else if (flags.includes("0") && !isText) text = prefix + "0".repeat(margin) + body;
  return (letter === type ? text : text.toUpperCase()) + rest.join("%");
}
