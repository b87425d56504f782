import {
  type Column,
  type ColumnKind,
  Decimal,
  durationFromMicroseconds,
  durationToMicroseconds,
  type Temporal,
} from "@quintette/fields";
import { DataError } from "../../database/errors.js";
import type { Codec } from "../dialect.js";
import * as text from "./date-time.js";
import { formatStoredJson, parseStoredJson } from "./json.js";

/** A stored format. Its functions never see `null`, and throw an error whose message is the reason. */
export interface Format {
  encode(value: never, column: Column): unknown;
  decode(stored: never, column: Column): unknown;
}

export type Formats = Readonly<Record<ColumnKind, Format>>;

type StoredNumber = number | bigint | string;

const LEAST_INTEGER = -(2n ** 63n);
const GREATEST_INTEGER = 2n ** 64n - 1n;
const utf8 = new TextDecoder();

/** MySQL gives some computed text as bytes. */
function asText(stored: unknown): string {
  if (typeof stored === "string") return stored;
  return stored instanceof Uint8Array ? utf8.decode(stored) : String(stored);
}

/** Sums and averages of integers arrive as decimal text or floats. */
function asBigInt(stored: StoredNumber): bigint {
  if (typeof stored === "string") return BigInt(stored.split(".", 1)[0] ?? stored);
  return BigInt(typeof stored === "number" ? Math.trunc(stored) : stored);
}

function asSafeInteger(stored: StoredNumber): number {
  if (Number.isSafeInteger(stored)) return stored as number;
  const value = Number(asBigInt(stored));
  if (Number.isSafeInteger(value)) return value;
  throw new RangeError("a number is exact only up to 2^53. Declare it as a bigInteger field");
}

/** A bigint, because SQLite and MySQL take a number for a float. A fraction is a lookup's bound, and stays one. */
function encodeInteger(value: number | bigint): number | bigint {
  if (typeof value === "number" && !Number.isInteger(value)) return value;
  const whole = BigInt(value);
  if (typeof value === "number" && Number.isSafeInteger(value)) return whole;
  if (whole >= LEAST_INTEGER && whole <= GREATEST_INTEGER) return whole;
  throw new RangeError("it does not fit in 64 bits");
}

function decodeDecimal(stored: StoredNumber, { decimalPlaces }: Column): Decimal {
  // A float holds 15 digits for certain; what follows them is the noise of binary arithmetic.
  const isNoisy = typeof stored === "number" && !Number.isSafeInteger(stored) && String(stored).length > 15;
  const value = new Decimal(isNoisy ? Number(stored.toPrecision(15)) : stored);
  return decimalPlaces === undefined ? value : value.round(decimalPlaces);
}

function decodeUuid(stored: unknown): string {
  const hex = asText(stored);
  if (hex.length === 36) return hex;
  if (hex.length !== 32) throw new RangeError("it is not a UUID");
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
}

const same = (value: unknown): unknown => value;
const integer: Format = { encode: encodeInteger, decode: asSafeInteger };
export const TEXT: Format = { encode: same, decode: asText };

/** Django's formats on a database with no types of its own for booleans, UUIDs and durations. */
export const STANDARD_FORMATS: Formats = {
  smallInteger: integer,
  integer,
  bigInteger: {
    encode: encodeInteger,
    decode: (stored: StoredNumber, { asNumber }) => (asNumber ? asSafeInteger(stored) : asBigInt(stored)),
  },
  float: {
    encode(value: number) {
      if (Number.isNaN(value)) throw new RangeError("this database has no NaN");
      return value;
    },
    decode: Number,
  },
  decimal: { encode: String, decode: decodeDecimal },
  boolean: { encode: (value: boolean) => (value ? 1n : 0n), decode: (stored: unknown) => Number(stored) !== 0 },
  varchar: TEXT,
  text: TEXT,
  uuid: { encode: (value: string) => value.replaceAll("-", ""), decode: decodeUuid },
  ipAddress: { encode: (value: string) => value || null, decode: asText },
  date: { encode: text.formatStoredDate, decode: (stored) => text.parseStoredDate(asText(stored)) },
  dateTime: { encode: text.formatStoredDateTime, decode: (stored) => text.parseStoredDateTime(asText(stored)) },
  time: { encode: text.formatStoredTime, decode: (stored) => text.parseStoredTime(asText(stored)) },
  duration: {
    encode: (value: Temporal.Duration) => encodeInteger(durationToMicroseconds(value)),
    decode: (stored: StoredNumber) =>
      durationFromMicroseconds(typeof stored === "bigint" ? stored : BigInt(new Decimal(stored).toFixed(0))),
  },
  binary: {
    encode: (value: Uint8Array) => Buffer.from(value.buffer, value.byteOffset, value.byteLength),
    // A copy, since a driver's Buffer can be a window on memory that holds other rows.
    decode: (stored: Uint8Array | string) => new Uint8Array(typeof stored === "string" ? Buffer.from(stored) : stored),
  },
  json: {
    encode: formatStoredJson,
    decode: (stored: unknown) => parseStoredJson(stored instanceof Uint8Array ? asText(stored) : stored),
  },
};

function failure(what: string, code: string, cause: unknown): DataError {
  return new DataError(`${what}: ${cause instanceof Error ? cause.message : String(cause)}.`, { code, cause });
}

/** Makes a dialect's `codec` method from its formats. */
export function codecsOf(formats: Formats): (column: Column, label?: string) => Codec {
  return (column, label = "A column") => {
    const { encode, decode } = formats[column.kind] as Record<
      keyof Format,
      (value: unknown, column: Column) => unknown
    >;
    return {
      encode(value) {
        try {
          return value === null ? null : encode(value, column);
        } catch (error) {
          throw failure(`${label} cannot take this value`, "unstorable_value", error);
        }
      },
      decode(stored) {
        try {
          return stored === null ? null : decode(stored, column);
        } catch (error) {
          const shown = asText(stored).slice(0, 60);
          throw failure(`${label} holds ${shown}, which cannot be read`, "unreadable_value", error);
        }
      },
    };
  };
}
