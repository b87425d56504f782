import { type Column, Decimal, type Field, fields } from "@quintette/fields";
import type { Dialect } from "@quintette/models/dialect";
import { integerRange, isInteger, isNumber, isText, wholeDigits } from "./kinds.js";

const PARSERS: Partial<Record<Column["kind"], () => Field>> = {
  boolean: fields.boolean,
  uuid: fields.uuid,
  ipAddress: fields.ipAddress,
  date: fields.date,
  time: fields.time,
  duration: fields.duration,
};

function demand(condition: boolean, reason: string): void {
  if (!condition) throw new RangeError(reason);
}

/** A stored value as text that has all of it. */
function toText(stored: unknown, from: Column, to: Column, dialect: Dialect): string {
  if (from.kind === "json" || from.kind === "dateTime" || isInteger(from)) return String(stored);
  const value = dialect.codec(from).decode(stored);
  if (value instanceof Uint8Array) return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(value);
  return typeof value === "boolean" && isNumber(to) ? String(Number(value)) : String(value);
}

function toNumber(text: string, to: Column): unknown {
  const exact = new Decimal(text.trim());
  if (to.kind === "float") {
    demand(exact.equals(new Decimal(exact.toNumber())), "a float cannot hold all its digits");
    return exact.toNumber();
  }
  const rounded = exact.round(to.decimalPlaces ?? 0);
  demand(rounded.equals(exact), "it would be rounded");
  if (to.kind === "decimal") {
    const digits = /[1-9]\d*/.exec(rounded.toString().split(".")[0]!)?.[0].length ?? 0;
    demand(digits <= wholeDigits(to), "it has too many digits");
    return rounded;
  }
  const [whole, [low, high]] = [BigInt(rounded.toFixed(0)), integerRange(to)];
  demand(whole >= low && whole <= high, `it is outside ${low} to ${high}`);
  return whole;
}

function fromText(text: string, from: Column, to: Column, dialect: Dialect): unknown {
  if (isText(to)) {
    const limit = to.kind === "text" ? Infinity : (to.maxLength ?? Infinity);
    demand(text.length <= limit || [...text].length <= limit, `it is longer than ${limit} characters`);
    return text;
  }
  if (isNumber(to)) return toNumber(text, to);
  if (to.kind === "binary") return new TextEncoder().encode(text);
  if (to.kind === "dateTime") return dialect.codec(to, "The text").decode(text);
  if (from.kind === "dateTime") {
    demand(to.kind === "date" && /^\S+ 00:00:00(\.0+)?(\+00)?$/.test(text), "part of it would be lost");
    return fields.date().toValue(text.slice(0, 10));
  }
  const value = PARSERS[to.kind]!().toValue(text);
  demand(value !== null && value !== "", "it is empty");
  return value;
}

/** Gives the stored form that a value has in a column of another type. Throws the reason if any of it would be lost. */
export function convertValue(stored: unknown, from: Column, to: Column, dialect: Dialect): unknown {
  if (stored === null) return null;
  const text = toText(stored, from, to, dialect);
  if (to.kind !== "json") return dialect.codec(to).encode(fromText(text, from, to, dialect));
  // The text itself is kept, since parsing rounds long numbers.
  JSON.parse(text);
  return text;
}
