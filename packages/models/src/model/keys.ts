import type { ModelField } from "../meta/model-field.js";
import type { Row } from "./model-class.js";

/** A primitive that is equal for equal values of a field, however they are spelt, so that it can key a `Map`. */
export function identity(field: ModelField, input: unknown): unknown {
  const value = field.field.toValue(input);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return value.getTime();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  const text = JSON.stringify(value);
  return field.storage.kind === "decimal" ? text.replace(/(\.\d*?)0+"$/, '$1"').replace('."', '"') : text;
}

export function sameKey(field: ModelField, first: unknown, second: unknown): boolean {
  return first === second || (first != null && second != null && identity(field, first) === identity(field, second));
}

/** The distinct values of a field among rows, without null. */
export function distinctValues(rows: Iterable<Row>, field: ModelField): unknown[] {
  const values = new Map<unknown, unknown>();
  for (const row of rows) {
    const value = row[field.attname];
    if (value != null) values.set(identity(field, value), value);
  }
  return [...values.values()];
}
