import { type ColumnKind } from "@quintette/fields";
import type { Dialect } from "@quintette/models/dialect";
import type { ModelField } from "@quintette/models/registry";
import { MigrationError, reasonOf } from "../errors.js";
import { convertValue } from "./convert-value.js";
import { isInteger, isText } from "./kinds.js";
import type { TableColumn } from "./table.js";

const EMPTY_TEXT: Partial<Record<ColumnKind, string>> = {
  varchar: "",
  text: "",
  binary: "",
  boolean: "false",
  uuid: "00000000-0000-0000-0000-000000000000",
  ipAddress: "0.0.0.0",
  date: "1970-01-01",
  dateTime: "1970-01-01",
  time: "00:00",
  json: "{}",
};

/** What a field's own options give the rows that exist already: a value, a function, or `undefined` for nothing. */
export function ownFill(field: ModelField): unknown {
  const { default: given, autoNow, autoNowAdd } = field.options as Record<string, unknown>;
  if (given !== undefined && given !== null) return given;
  if (autoNow || autoNowAdd) {
    return () => (field.storage.kind === "time" ? new Date().toISOString().slice(11, -1) : new Date());
  }
  if (field.relation || field.null || !field.blank) return undefined;
  if (field.storage.kind === "binary") return new Uint8Array();
  return isText(field.storage) ? "" : undefined;
}

/** The stored form of a fill, which is called first if it is a function. */
export function storedFill(
  fill: unknown,
  { field, storage }: Pick<TableColumn, "field" | "storage">,
  dialect: Dialect,
): unknown {
  const value = field.keyOf(typeof fill === "function" ? (fill as () => unknown)() : fill);
  try {
    const stored = field.codec(dialect).encode(value);
    const sized = isText(storage) || isInteger(storage);
    return sized ? convertValue(stored, storage, storage, dialect) : stored;
  } catch (cause) {
    const message = `${field.label} cannot take ${String(value)}, the value for its existing rows: ${reasonOf(cause)}`;
    throw new MigrationError("value_does_not_fit", message, { cause });
  }
}

/** The stored form of zero, an empty text or the like. */
export function storedZero({ storage }: TableColumn, dialect: Dialect): unknown {
  return convertValue(EMPTY_TEXT[storage.kind] ?? "0", { kind: "text" }, storage, dialect);
}
