import { ValidationError } from "@quintette/fields";
import type { ModelField } from "@quintette/models/registry";

/** A stored value as text that `parseValue` reads back. It is spelt as forms spell it. */
export function valueText(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (typeof value === "boolean") return value ? "True" : "False";
  return String(value);
}

/** The value of a field that some text stands for, or `undefined` if there is none. */
export function parseValue(field: ModelField, text: string): unknown {
  try {
    return field.field.toValue(text) ?? undefined;
  } catch (error) {
    if (error instanceof ValidationError) return undefined;
    throw error;
  }
}

const escaped = (sign: string): string => `_${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;

/**
 * A primary key as one segment of a path, escaped as Django's admin does. A browser would also drop the segments
 * `.` and `..`, and a segment cannot be empty.
 */
export function quoteKey(key: unknown): string {
  return valueText(key).replace(/[":/_#?;@&=+$,[\]<>%\\\p{Cc}]|^\./gu, escaped) || "_";
}

export function unquoteKey(field: ModelField, segment: string): unknown {
  const text = segment.replace(/_([\dA-F]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return parseValue(field, segment === "_" ? "" : text);
}
