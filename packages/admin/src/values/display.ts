import { currentTimeZone, formatDuration, StoredFile, Temporal } from "@quintette/fields";
import type { ModelField } from "@quintette/models/registry";
import { markSafe } from "@quintette/templates";
import { valueText } from "./keys.js";
import { shorten } from "./words.js";

const HTML = Symbol.for("quintette.html");
const YES = markSafe('<span class="flag yes">Yes</span>');
const NO = markSafe('<span class="flag no">No</span>');
const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(timeZone: string, withTime: boolean): Intl.DateTimeFormat {
  const key = `${timeZone} ${withTime}`;
  if (!formats.has(key)) {
    const time = withTime ? ({ timeStyle: "short", hourCycle: "h23" } as const) : {};
    formats.set(key, new Intl.DateTimeFormat("en", { timeZone, dateStyle: "medium", ...time }));
  }
  return formats.get(key)!;
}

export const formatInstant = (instant: Date): string => formatOf(currentTimeZone(), true).format(instant);

export function isHtml(value: unknown): value is object {
  return typeof (value as { [HTML]?: unknown } | null | undefined)?.[HTML] === "function";
}

/** A value as plain text, in a form that a program can read back. */
export function plainText(value: unknown, field?: ModelField): string {
  if (value == null) return "";
  if (field && !field.relation && field.field.choices) return field.field.display(value);
  if (field?.storage.kind === "json" || Object.getPrototypeOf(value) === Object.prototype) return JSON.stringify(value);
  if (Array.isArray(value)) return value.map((item) => plainText(item)).join(", ");
  if (value instanceof StoredFile) return value.name;
  return value instanceof Temporal.Duration ? formatDuration(value) : valueText(value);
}

/** A value for people: text of at most `length` characters, or safe HTML. */
export function display(value: unknown, field?: ModelField, length = Infinity): string | object {
  if (isHtml(value)) return value;
  if (!field?.field.choices) {
    if (typeof value === "boolean") return value ? YES : NO;
    if (value instanceof Date) return formatInstant(value);
    if (value instanceof Temporal.PlainDate) return formatOf("UTC", false).format(new Date(value.toString()));
    if (value instanceof Uint8Array) return `${value.length.toLocaleString("en")} bytes`;
  }
  return shorten(plainText(value, field), length) || "–";
}
