import { type Column, Decimal, type Field, ValidationError } from "@quintette/fields";
import { sql } from "kysely";
import type { Dialect } from "../dialects/dialect.js";
import type { Sql } from "../dialects/query-dialect.js";
import { ModelUsageError, ValueError } from "../errors.js";
import { describe, isPlainObject } from "../expressions/operands.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Row } from "../model/model-class.js";
import type { Scope } from "./scope.js";
import type { Slot } from "./shape.js";
import { familyOf, fieldOf, standardField, type StandardType, type Term } from "./term.js";

/** A value that no column can hold. A statement that meets one while binding is compiled anew, without it. */
export class Unmatchable {
  constructor(
    /** Whether it is above every value (1), below every value (-1) or merely equal to none (0). */
    readonly side: 1 | 0 | -1,
  ) {}
}

export const NOTHING = new Unmatchable(0);

/** Turns a user's value into a driver's, or into an `Unmatchable`. */
export type Encode = (value: unknown) => unknown;

const TAGGED_TYPES: Record<string, StandardType> = {
  "[object Date]": "dateTime",
  "[object Decimal]": "decimal",
  "[object Uint8Array]": "binary",
  "[object Temporal.Instant]": "dateTime",
  "[object Temporal.ZonedDateTime]": "dateTime",
  "[object Temporal.PlainDate]": "date",
  "[object Temporal.PlainTime]": "time",
  "[object Temporal.Duration]": "duration",
};

function typeOf(value: unknown): StandardType {
  if (typeof value === "string") return "text";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "bigint") return "bigInteger";
  if (typeof value === "number") {
    return (value | 0) === value ? "integer" : Number.isSafeInteger(value) ? "wideInteger" : "float";
  }
  const type = TAGGED_TYPES[Object.prototype.toString.call(value)];
  if (type) return type;
  if (Array.isArray(value) || isPlainObject(value)) return "json";
  throw new ModelUsageError(`The type of ${describe(value)} is unknown. Use Value(value, { outputField }).`);
}

/** The parameter for a slot. */
export function bindSlot(slot: Slot, scope: Scope, encode: Encode): Sql {
  const { compilation } = scope;
  const index = scope.offset + slot.index;
  if (index < compilation.fixedFrom) return compilation.parameter((values) => encode(values[index]));
  const fixed = encode(scope.sample(slot));
  return compilation.parameter(() => fixed);
}

export function valueTerm(field: Field | undefined, fragment: Sql): Term {
  return { kind: "value", field, operands: [], build: () => fragment };
}

/** A field's column without its limits, which a value that is only compared or computed with need not keep to. */
export function looseColumn(field: Field): Column {
  return { kind: field.column.kind, ...(field.column.asNumber && { asNumber: true }) };
}

/** Encodes as the field's own values are, but never rounds. */
export function fieldEncoder(field: Field, dialect: Dialect): Encode {
  const { encode } = dialect.codec(looseColumn(field));
  const isJson = field.column.kind === "json";
  return (input) => {
    const value = field.toValue(input);
    if (value === null) return isJson ? "null" : null;
    return encode(field.toDatabase ? field.toDatabase(value, dialect.name) : value);
  };
}

/** What `Value(…)` resolves to. */
export function literalTerm(slot: Slot, outputField: Field | undefined, scope: Scope): Term {
  const { dialect } = scope;
  const sample = scope.sample(slot);
  const field = outputField ?? (sample === null ? undefined : standardField(typeOf(sample)));
  if (!field) return valueTerm(undefined, sql`null`);
  return valueTerm(field, dialect.query.typed(bindSlot(slot, scope, fieldEncoder(field, dialect)), looseColumn(field)));
}

export function metaOfRow(value: unknown): ModelMeta | undefined {
  if (typeof value !== "object" || value === null || isPlainObject(value)) return undefined;
  return (value as Partial<Row>).constructor?.meta;
}

/** Lets a row of `target` stand for its value of `key`. */
export function acceptingRows(encode: Encode, target: ModelMeta, key: ModelField, path: string): Encode {
  return (value) => {
    const meta = metaOfRow(value);
    if (!meta) return encode(value);
    // A parent's row has the key of its child's.
    const isParent = key.primaryKey && target.lineage.includes(meta.concrete);
    if (!target.isRow(value) && !isParent) {
      throw new ValueError(`"${path}" takes a row of ${target.name} or its key, not a row of ${meta.name}.`);
    }
    const row = value as Row;
    if (row.pk == null) throw new ValueError(`The ${meta.name} given for "${path}" has not been saved. Save it first.`);
    return encode(target.isRow(value) ? row[key.attname] : row.pk);
  };
}

const ABOVE = new Unmatchable(1);
const BELOW = new Unmatchable(-1);

export type Rounding = (value: number) => number;

/** The least and the greatest value of an integer column. */
function rangeOf({ kind, unsigned }: Column, dialect: Dialect): [bigint, bigint] {
  const bits = kind === "bigInteger" || dialect.capabilities.wideIntegers ? 64n : kind === "integer" ? 32n : 16n;
  const half = 2n ** (bits - 1n);
  return unsigned ? [0n, (bits === 64n ? half : 2n * half) - 1n] : [-half, half - 1n];
}

function toNumber(field: Field, input: unknown, path: string): unknown {
  try {
    return field.toValue(input);
  } catch (cause) {
    if (!(cause instanceof ValidationError)) throw cause;
    const message = `"${path}" takes a number, not ${describe(input)}.`;
    throw typeof input === "object" ? new ModelUsageError(message, { cause }) : new ValueError(message, { cause });
  }
}

function toInteger(field: Field, input: unknown, path: string, round: Rounding): bigint | number {
  if (typeof input === "bigint" || typeof input === "boolean") return BigInt(input);
  if (typeof input === "number" && !Number.isNaN(input)) return Number.isFinite(input) ? BigInt(round(input)) : input;
  if (typeof input === "string" && /^\s*[+-]?\d+\s*$/.test(input)) return BigInt(input);
  if (input instanceof Decimal && !input.equals(input.round(0))) return BigInt(round(input.toNumber()));
  return BigInt(toNumber(field, input, path) as number | bigint);
}

/**
 * Encodes what a term is compared with. `round` says which integer stands for a fraction. As in Django, a number
 * beyond a column's range is settled without looking at the column, so "less than" it holds even for NULL.
 */
export function lookupEncoder(term: Term, dialect: Dialect, path: string, round: Rounding = Math.trunc): Encode {
  const field = fieldOf(term) ?? standardField("text");
  const family = familyOf({ field });
  if (family === "integer" && !field.toDatabase) {
    const { encode } = dialect.codec({ kind: "bigInteger" });
    const [least, greatest] = rangeOf(
      term.column && !term.column.relation ? field.column : { kind: "bigInteger" },
      dialect,
    );
    return (input) => {
      const value = toInteger(field, input, path, round);
      return value > greatest ? ABOVE : value < least ? BELOW : encode(value);
    };
  }
  const encode = fieldEncoder(field, dialect);
  if (family === "float" && !field.toDatabase) {
    return (input) => {
      if (typeof input !== "number" || Number.isFinite(input)) return encode(toNumber(field, input, path));
      return input > 0 ? ABOVE : input < 0 ? BELOW : NOTHING;
    };
  }
  return (input) => {
    if (typeof input === "string" && family === "text" && input.includes("\0")) return NOTHING;
    // As text it would be "[object Object]", and it is most often a query string's doing.
    if (family === "text" && !field.toDatabase && (Array.isArray(input) || isPlainObject(input) || metaOfRow(input))) {
      throw new ModelUsageError(`"${path}" takes text, not ${describe(input)}.`);
    }
    try {
      return encode(input);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      const params = { path, reason: error.message };
      throw new ValidationError('"%(path)s" cannot be compared with this value. %(reason)s', {
        code: error.code,
        params,
      });
    }
  };
}
