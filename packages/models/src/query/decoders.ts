import { Decimal, type Field } from "@quintette/fields";
import type { Dialect } from "../dialects/dialect.js";
import { familyOf, fieldOf, type Term } from "./term.js";
import { looseColumn } from "./values.js";

export type Decode = (stored: unknown) => unknown;

function toDecimal(stored: unknown, scale: number | undefined): Decimal {
  // A float holds 15 digits exactly; what lies beyond is the noise of binary arithmetic.
  let value = typeof stored === "number" ? Number(stored.toPrecision(15)) : (stored as string | bigint);
  // A decimal parameter, and what is computed from it, may have been given every place that the database has.
  if (typeof value === "string" && /\.\d{30,}$/.test(value)) value = value.replace(/\.?0+$/, "");
  const decimal = new Decimal(value);
  return scale === undefined ? decimal : new Decimal(decimal.toFixed(scale));
}

/** Databases choose the types of computed values for themselves, so those are brought to the expected one. */
function computedDecoder(field: Field, term: Term, dialect: Dialect, label: string): Decode {
  const { decode } = dialect.codec(looseColumn(field), label);
  switch (familyOf(term)) {
    case "integer":
      return (stored) => {
        if (typeof stored === "number") return decode(Math.trunc(stored) + 0);
        const whole = typeof stored === "string" ? BigInt(stored.replace(/\.\d*$/, "")) : (stored as bigint);
        return decode(Number.isSafeInteger(Number(whole)) ? Number(whole) : whole);
      };
    case "float":
      return Number;
    case "decimal":
      return (stored) => toDecimal(stored, term.scale);
    case "boolean":
      return (stored) => Number(stored) !== 0;
    case "text":
      return (stored) => (stored instanceof Uint8Array ? new TextDecoder().decode(stored) : String(stored));
    case "date":
      return (stored) => decode(typeof stored === "string" ? stored.slice(0, 10) : stored);
    case "dateTime":
      return (stored) => decode(typeof stored === "string" && stored.length === 10 ? `${stored} 00:00:00` : stored);
    case "json":
      return (stored) => dialect.query.json.decode(stored);
    default:
      return decode;
  }
}

/** `label` names the value in errors. */
export function decoderOf(term: Term, dialect: Dialect, label: string): Decode {
  if (term.column) return term.column.codec(dialect).decode;
  const field = fieldOf(term);
  if (!field) return (stored) => stored;
  const decode = computedDecoder(field, term, dialect, label);
  if (!field.fromDatabase || term.jsonPath) return (stored) => (stored === null ? null : decode(stored));
  return (stored) => (stored === null ? null : field.fromDatabase!(decode(stored), dialect.name));
}
