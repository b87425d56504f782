import { exactFloat, isHuge, parseExact, positional, round } from "../values/decimals.js";
import { markSafe } from "../values/html.js";
import { unmarked } from "../values/kinds.js";
import { numericText, optionalInteger, toFloat, toInteger } from "../values/numbers.js";
import { toText } from "../values/stringify.js";

const SIZE_UNITS = ["KB", "MB", "GB", "TB", "PB"];
const MAX_PLACES = 1000;

export function floatformat(value: unknown, argument: unknown = -1): unknown {
  const text = toText(value);
  const exact = parseExact(typeof value === "boolean" ? String(Number(value)) : numericText(text));
  if (!exact) return toFloat(value) === undefined ? "" : text;
  const given = unmarked(argument);
  const suffix = (typeof given === "string" && /(?:gu|ug|g|u)$/.exec(given)?.[0]) || "";
  const wanted = optionalInteger(suffix ? toText(given).slice(0, -suffix.length) || -1 : given, "floatformat");
  if (wanted === undefined || isHuge(exact) || Math.abs(Number(wanted)) > MAX_PLACES) return text;
  const isWhole = exact.exponent >= 0 || /^0*$/.test(exact.digits.slice(exact.exponent));
  const rounded = round(exact, isWhole && wanted < 0 ? 0 : Math.abs(Number(wanted)), "halfUp");
  return markSafe(positional({ ...rounded, negative: rounded.negative && rounded.digits !== "0" }, suffix === "g"));
}

export function filesizeformat(value: unknown): string {
  const bytes = Number(toInteger(value) ?? 0);
  const size = Number.isFinite(bytes) ? Math.abs(bytes) : 0;
  const sign = bytes < 0 ? "-" : "";
  const unit = SIZE_UNITS.findLastIndex((_, index) => size >= 1024 ** (index + 1));
  if (unit < 0) return `${sign}${size}\u00a0byte${size === 1 ? "" : "s"}`;
  return `${sign}${positional(round(exactFloat(size / 1024 ** (unit + 1)), 1, "halfEven"))}\u00a0${SIZE_UNITS[unit]}`;
}
