import { durationIso, isDuration } from "../dates/duration.js";
import { isoText, toMoment } from "../dates/moment.js";
import { invalidValue } from "../errors.js";
import { entriesOf, isIterable, isObject, unmarked } from "../values/kinds.js";
import { isDecimal, numberText } from "../values/numbers.js";
import { toText } from "../values/stringify.js";
import { unicodeEscape } from "../values/strings.js";

function quote(text: string): string {
  return JSON.stringify(text)
    .replace(/[^ -~]/g, (unit) => unicodeEscape(unit).toLowerCase())
    .replace(/[<>&]/g, unicodeEscape);
}

/** JSON as Django writes it, and safe inside a script element. */
export function toJson(input: unknown, parents: readonly unknown[] = []): string {
  const value = unmarked(input);
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return Number.isFinite(value) ? numberText(value) : "null";
  if (typeof value === "bigint" || typeof value === "boolean") return String(value);
  if (!isObject(value)) return "null";
  if (isDecimal(value)) return quote(toText(value));
  if (isDuration(value)) return quote(durationIso(value));
  const moment = toMoment(value, "UTC");
  if (moment)
    return quote(
      isoText(moment)
        .replace(/(\.\d{3})\d+/, "$1")
        .replace("+00:00", "Z"),
    );
  if (parents.includes(value)) throw invalidValue(`"json_script" cannot write a value that contains itself.`);
  const inner = (item: unknown): string => toJson(item, [...parents, value]);
  if (typeof value.toJSON === "function") return inner((value as { toJSON(): unknown }).toJSON());
  if (isIterable(value) && !(value instanceof Map)) return `[${[...value].map(inner).join(", ")}]`;
  const entries = (entriesOf(value) ?? Object.entries(value)).filter(([, item]) => item !== undefined);
  return `{${entries.map(([key, item]) => `${quote(toText(key))}: ${inner(item)}`).join(", ")}}`;
}
