import { ValidationError } from "@quintette/fields";
import type { Dialect } from "../dialects/dialect.js";
import { ValueError } from "../errors.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";

const NUMERIC_KINDS = new Set(["smallInteger", "integer", "bigInteger", "float"]);

/** Puts the field's name to a value that cannot be converted. As in Django, a bad number is a `ValueError`. */
export function unstorable(field: ModelField, error: unknown): unknown {
  if (!(error instanceof ValidationError)) return error;
  return NUMERIC_KINDS.has(field.storage.kind)
    ? new ValueError(`${field.label} cannot store this value. ${error.message}`, { cause: error })
    : new ValidationError({ [field.name]: error });
}

/** Turns a field's value into a parameter, and leaves an expression as it is. */
export function encodeForWrite(field: ModelField, dialect: Dialect): (value: unknown) => unknown {
  const { encode } = field.codec(dialect);
  return (value) => {
    if (typeof value === "object" && isExpression(value)) return value;
    try {
      return encode(value);
    } catch (error) {
      throw unstorable(field, error);
    }
  };
}
