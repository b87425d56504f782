import { withTimeZone } from "@quintette/fields";
import { type FormField, formFields, type Widget, widgets } from "@quintette/forms";
import { markSafe } from "@quintette/templates";
import { decodeTagged } from "../tagged.js";
import { pythonRegex } from "./python-regex.js";

type Options = Record<string, unknown>;

export interface FieldCase {
  field: string;
  options: Options;
  widget?: string;
  attrs?: Options;
  widgetOptions?: Options;
}

const ACRONYMS: Record<string, string> = {
  GenericIPAddress: "ipAddress",
  URL: "url",
  UUID: "uuid",
  JSON: "json",
  URLInput: "urlInput",
};

/** The factory for one of Django's classes: `SplitDateTimeField` is `splitDateTime`. */
function factory<Made>(table: object, className: string): (options: Options) => Made {
  const bare = className.replace(/(?:Field|Widget)$/, "");
  const found = (table as Record<string, (options: Options) => Made>)[
    ACRONYMS[bare] ?? bare[0]!.toLowerCase() + bare.slice(1)
  ];
  if (!found) throw new Error(`There is nothing for ${className}.`);
  return found;
}

function pythonInt(text: string): number {
  if (!/^\s*[+-]?\d+\s*$/.test(text)) throw new TypeError(`"${text}" is not an integer.`);
  return Number(text);
}

export function buildField(item: FieldCase): FormField {
  const options = decodeTagged(item.options, { $safe: markSafe }) as Options;
  if (options.coerce === "int") options.coerce = pythonInt;
  if (typeof options.regex === "string") options.regex = pythonRegex(options.regex);
  if (item.options.fields) options.fields = (item.options.fields as FieldCase[]).map(buildField);
  if (item.widget) options.widget = factory<Widget>(widgets, item.widget)({ ...item.widgetOptions, attrs: item.attrs });
  else options.attrs = item.attrs;
  return factory<FormField>(formFields, item.field)(options);
}

/** Submitted values, where a list is a repeated key. */
export function toQuery(data: Record<string, unknown>): FormData {
  const query = new FormData();
  for (const [name, values] of Object.entries(data))
    for (const value of [values ?? []].flat()) query.append(name, value);
  return query;
}

export function inZone<T>({ timeZone = "UTC" }: { timeZone?: string }, run: () => T): T {
  return withTimeZone(timeZone, run);
}
