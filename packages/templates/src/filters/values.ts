import { isDuration, microsecondsOf, splitDuration, type Duration } from "../dates/duration.js";
import { toMoment } from "../dates/moment.js";
import { invalidValue } from "../errors.js";
import { isTruthy, sizeOf } from "../values/collections.js";
import { markSafe, SafeString } from "../values/html.js";
import { requireText, unmarked } from "../values/kinds.js";
import { narrow, optionalInteger, requireInteger, toFloat, toInteger } from "../values/numbers.js";
import { filter, type Filters } from "./filter.js";
import { filesizeformat, floatformat } from "./number-formats.js";
import { pprint } from "./pprint.js";
import { stringformat } from "./printf.js";

function shift(value: unknown, duration: Duration): unknown {
  if (isDuration(value)) return value.add(duration);
  const microseconds = microsecondsOf(duration);
  if (value instanceof Date) return new Date(value.getTime() + Number(microseconds / 1000n));
  const kind = toMoment(value, "UTC")?.kind;
  const { add } = Object(value) as { add?: (this: unknown, amount: object) => unknown };
  if (!add || !kind || kind === "time") return "";
  return add.call(
    value,
    kind === "date" ? { days: splitDuration(microseconds).days } : { microseconds: Number(microseconds) },
  );
}

function add(left: unknown, right: unknown): unknown {
  const first = toInteger(left);
  const second = first === undefined ? undefined : toInteger(right);
  if (first !== undefined && second !== undefined) return narrow(first + second);
  const [a, b] = [unmarked(left), unmarked(right)];
  if (typeof a === "string" && typeof b === "string") {
    return left instanceof SafeString && right instanceof SafeString ? markSafe(a + b) : a + b;
  }
  if (Array.isArray(a) && Array.isArray(b)) return (a as unknown[]).concat(b);
  return isDuration(b) ? shift(a, b) : isDuration(a) ? shift(b, a) : "";
}

function divisibleby(value: unknown, argument: unknown): boolean {
  const divisor = requireInteger(argument, "divisibleby");
  if (divisor === 0n) throw invalidValue(`"divisibleby" cannot divide by zero.`);
  return requireInteger(value, "divisibleby") % divisor === 0n;
}

function getDigit(value: unknown, argument: unknown): unknown {
  const position = optionalInteger(argument, "get_digit");
  const integer = position === undefined ? undefined : optionalInteger(value, "get_digit");
  if (position === undefined || integer === undefined) return value;
  return position < 1
    ? narrow(integer)
    : Number(requireInteger(String(integer).at(-Number(position)) ?? 0, "get_digit"));
}

function pluralize(value: unknown, argument: unknown = "s"): string {
  const endings = requireText(argument, "pluralize").split(",");
  const count = toFloat(value) ?? sizeOf(value);
  if (count === undefined || endings.length > 2) return "";
  return endings.at(count === 1 ? -2 : -1) ?? "";
}

function yesno(value: unknown, argument: unknown): unknown {
  const choices = requireText(argument ?? "yes,no,maybe", "yesno").split(",");
  if (choices.length < 2) return value;
  return choices[value === null && choices.length === 3 ? 2 : isTruthy(value) ? 0 : 1];
}

export const VALUE_FILTERS: Filters = {
  add: filter("required", add),
  default: filter("required", (value, fallback) => (isTruthy(value) ? value : fallback)),
  default_if_none: filter("required", (value, fallback) => value ?? fallback),
  divisibleby: filter("required", divisibleby),
  filesizeformat: filter("none", filesizeformat, { keepsSafety: true }),
  floatformat: filter("optional", floatformat, { keepsSafety: true }),
  get_digit: filter("required", getDigit),
  pluralize: filter("optional", pluralize),
  pprint: filter("none", pprint, { keepsSafety: true }),
  stringformat: filter("required", stringformat, { keepsSafety: true }),
  yesno: filter("optional", yesno),
};
