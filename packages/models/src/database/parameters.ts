import type { ColumnKind } from "@quintette/fields";
import type { Dialect } from "../dialects/dialect.js";
import { DataError } from "./errors.js";

const KINDS_BY_TAG: Record<string, ColumnKind | undefined> = {
  "[object Date]": "dateTime",
  "[object Decimal]": "decimal",
  "[object Temporal.PlainDate]": "date",
  "[object Temporal.PlainTime]": "time",
  "[object Temporal.Duration]": "duration",
  "[object Uint8Array]": "binary",
  "[object Array]": "json",
};

function kindOf(value: unknown): ColumnKind | undefined {
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "bigInteger";
  if (typeof value === "number") return Number.isSafeInteger(value) ? "integer" : "float";
  if (typeof value !== "object") return undefined;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return "json";
  return KINDS_BY_TAG[Object.prototype.toString.call(value)];
}

/** Encodes a value that belongs to no known column, going by its type. */
export function encodeParameter(dialect: Dialect, value: unknown): unknown {
  if (value === null || typeof value === "string") return value;
  const kind = kindOf(value);
  if (kind) return dialect.codec({ kind }, "A parameter").encode(value);
  const given = typeof value === "object" ? `a ${value.constructor.name}` : typeof value;
  throw new DataError(
    `A parameter of the statement is ${given}. Pass null, text, a number, bigint, boolean, Date, Decimal, Temporal ` +
      "date, time or duration, Uint8Array, or an array or plain object (sent as JSON). For a row, pass its pk.",
    { code: "invalid_parameter" },
  );
}
