import type { Column, ColumnKind } from "@quintette/fields";
import { DataError } from "../database/errors.js";

export type ColumnTypes = Readonly<Record<ColumnKind, string | ((column: Column) => string)>>;

export function columnTypesOf(types: ColumnTypes): (column: Column) => string {
  return (column) => {
    const type = types[column.kind];
    return typeof type === "string" ? type : type(column);
  };
}

export function varchar({ maxLength }: Column): string {
  return maxLength === undefined ? "varchar" : `varchar(${maxLength})`;
}

export function enclose(text: string, mark: string): string {
  return mark + text.replaceAll(mark, mark + mark) + mark;
}

/** Makes a dialect's `literal` method from how it spells text and bytes. */
export function literalsOf(
  text: (value: string) => string,
  bytes: (hex: string) => string,
): (value: unknown) => string {
  return (value) => {
    if (value === null) return "NULL";
    if (typeof value === "string" && !value.includes("\0")) return text(value);
    if (value instanceof Uint8Array) return bytes(Buffer.from(value).toString("hex"));
    if (
      typeof value === "bigint" ||
      typeof value === "boolean" ||
      (typeof value === "number" && Number.isFinite(value))
    ) {
      return String(value);
    }
    throw new DataError(`This ${typeof value} cannot be written into SQL. Use a finite number, or text without NUL.`, {
      code: "invalid_literal",
    });
  };
}
