import { durationText, isDuration } from "../dates/duration.js";
import { formatMoment } from "../dates/format.js";
import { isoText, toMoment } from "../dates/moment.js";
import { timeRepr } from "../dates/repr.js";
import { TemplateError } from "../errors.js";
import { escapeHtml, HTML, isHtml, markSafe, SafeString, type MaybePromise } from "./html.js";
import { entriesOf, isDict, isObject, unmarked } from "./kinds.js";
import { displayNumber, isDecimal, numberText } from "./numbers.js";

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const DISPLAY_FORMATS = { date: "DATE_FORMAT", time: "TIME_FORMAT", dateTime: "DATETIME_FORMAT" };

/** The pairs of `dict.items`, which are written in round brackets. */
export const tuples = new WeakSet<object>();
/** The lists that stand for a dict's `keys`, `values` or `items`, which have no positions. */
export const views = new WeakMap<object, string>();

export function escapeCodePoint(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [prefix, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${prefix}${code.toString(16).padStart(width, "0")}`;
}

function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(/(?! )[\\\p{C}\p{Z}]/gu, (character) => ESCAPES[character] ?? escapeCodePoint(character));
  return mark + body.replaceAll(mark, `\\${mark}`) + mark;
}

/** Python's `repr()`. */
export function repr(input: unknown, parents: readonly unknown[] = []): string {
  const value = unmarked(input);
  if (typeof value === "string") return quote(value);
  if (!isObject(value)) return toText(value);
  if (parents.includes(value)) return "...";
  const inner = (item: unknown): string => repr(item, [...parents, value]);
  if (Array.isArray(value)) {
    const items = value.map(inner).join(", ");
    if (views.has(value)) return `dict_${views.get(value)}([${items}])`;
    return tuples.has(value) ? `(${items})` : `[${items}]`;
  }
  if (value instanceof Set) return `{${[...value].map(inner).join(", ")}}`;
  const entries = hasOwnText(value) ? undefined : entriesOf(value);
  if (entries) return `{${entries.map((pair) => pair.map(inner).join(": ")).join(", ")}}`;
  return isDecimal(value) ? `Decimal('${toText(value)}')` : (timeRepr(value) ?? toText(value));
}

/** Whether a collection says how it reads, itself or through its class, as a paginator's page does. */
function hasOwnText(value: object): boolean {
  const method: unknown = Reflect.get(value, "toString");
  return typeof method === "function" && method !== Object.prototype.toString && method !== Array.prototype.toString;
}

/** The HTML of a safe object, in a place that cannot wait for it. */
export function readyHtml(text: MaybePromise<string>): string {
  if (typeof text === "string") return text;
  // Nothing will await it now, and a rejection must not end the process.
  text.catch(() => undefined);
  const advice = "Print it by itself, or in an .eta file write `await filters.safe(value)`.";
  throw new TemplateError("template_cannot_wait", `This value renders asynchronously. ${advice}`);
}

/** Python's `str()`. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberText(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "bigint") return value.toString();
  if (value == null) return "None";
  // The text of a function is its source code, which no page should show.
  if (!isObject(value)) return "";
  if (isHtml(value)) return readyHtml(value[HTML]());
  const isCollection = Array.isArray(value) || value instanceof Map || value instanceof Set || isDict(value);
  if (isCollection && !hasOwnText(value)) return repr(value);
  if (isDuration(value)) return durationText(value);
  if (isDecimal(value)) return value.toScientific?.() ?? value.toString();
  const moment = toMoment(value, "UTC");
  if (moment) return isoText(moment, " ");
  return value instanceof Date ? "" : (value as { toString(): string }).toString();
}

/** A value as a page shows it, before escaping: dates in words and in `zone`, numbers without an exponent. */
export function display(value: unknown, zone: string): string {
  if (typeof value === "number" || isDecimal(value)) return displayNumber(toText(value));
  const moment = toMoment(value, zone);
  return moment ? formatMoment(moment, DISPLAY_FORMATS[moment.kind]) : toText(value);
}

/** The value as a string, which is a safe one if the value is HTML. */
export function toStringValue(value: unknown): MaybePromise<string | SafeString> {
  if (value instanceof SafeString) return value;
  if (!isHtml(value)) return toText(value);
  const text = value[HTML]();
  return typeof text === "string" ? markSafe(text) : Promise.resolve(text).then(markSafe);
}

/** The value as HTML: escaped, unless it is safe already. */
export function toHtml(value: unknown): string {
  return isHtml(value) ? toText(value) : escapeHtml(toText(value));
}

/**
 * Builds safe HTML, escaping each value that is not safe already. An array's items are joined.
 *
 * @example
 * const link = html`<a href="${url}">${title}</a>`;
 */
export function html(parts: TemplateStringsArray, ...values: unknown[]): SafeString {
  const piece = (value: unknown): string => (Array.isArray(value) ? value.map(piece).join("") : toHtml(value ?? ""));
  return markSafe(parts.reduce((text, part, index) => text + piece(values[index - 1]) + part));
}
