import { ValidationError } from "@quintette/fields";
import type { Dialect } from "../dialects/dialect.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import type { Row } from "./model-class.js";
import { stateOf } from "./row-state.js";

/** Copies bytes, so that a change to a row's value does not reach the record of what is stored. */
export function detach(cell: unknown): unknown {
  return cell instanceof Uint8Array ? Buffer.from(cell) : cell;
}

/** The encoded value that the database holds for a field, or `undefined` if that is not known. */
function storedValue(row: Row, field: ModelField): unknown {
  const { saved, layout, cells } = stateOf(row);
  if (saved?.has(field)) return saved.get(field);
  const position = layout?.positions.get(field);
  if (!layout || !cells || position === undefined) return undefined;
  if (layout.sent) return cells[position];
  const codec = field.codec(layout.dialect);
  return codec.encode(codec.decode(cells[position]));
}

/** Whether a field's value differs from what the database is known to hold. */
export function hasChanged(row: Row, field: ModelField, dialect: Dialect): boolean {
  const value = row[field.attname];
  if (isExpression(value)) return true;
  try {
    const [stored, current] = [storedValue(row, field), field.codec(dialect).encode(value)];
    if (stored instanceof Uint8Array && current instanceof Uint8Array) return Buffer.compare(stored, current) !== 0;
    return !Object.is(stored, current);
  } catch (error) {
    // Saving reports the value that cannot be stored.
    if (error instanceof ValidationError) return true;
    throw error;
  }
}

/** Records the encoded value that the database now holds for a field; `undefined` when that is no longer known. */
export function remember(row: Row, field: ModelField, encoded: unknown): void {
  (stateOf(row).saved ??= new Map()).set(field, detach(encoded));
}

/** Assigns a value that was just read from the database. */
export function assignStored(row: Row, field: ModelField, value: unknown, dialect: Dialect): void {
  row[field.attname] = value;
  remember(row, field, field.codec(dialect).encode(value));
}
