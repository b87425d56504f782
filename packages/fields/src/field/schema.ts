import { createRequire } from "node:module";
import type { ZodObject, ZodType } from "zod";
import { ValidationError } from "../errors/validation-error.js";
import type { ColumnKind } from "./column.js";
import type { Field } from "./field.js";
import type { MaybePromise } from "./hooks.js";

type Zod = typeof import("zod").z;

/** Importing zod takes longer than all the rest of the package, so it waits for the first schema. */
function zod(): Zod {
  return (createRequire(import.meta.url)("zod") as typeof import("zod")).z;
}

/** The JSON type of each kind of value, and its format in JSON Schema. */
const JSON_FORMS: Record<ColumnKind, readonly [types: readonly string[], format?: string]> = {
  smallInteger: [["integer"]],
  integer: [["integer"]],
  bigInteger: [["integer", "string"]],
  float: [["number"]],
  decimal: [["string", "number"]],
  boolean: [["boolean"]],
  varchar: [["string"]],
  text: [["string"]],
  uuid: [["string"], "uuid"],
  ipAddress: [["string"]],
  date: [["string"], "date"],
  dateTime: [["string"], "date-time"],
  time: [["string"], "time"],
  duration: [["string"], "duration"],
  binary: [["string"], "byte"],
  json: [[]],
};

/** Refuses a number for text and the like, which `clean` would convert. Objects are left to the field. */
function hasJsonType(input: unknown, types: readonly string[]): boolean {
  if (types.length === 0 || typeof input === "object") return true;
  const numeric = typeof input === "number" || typeof input === "bigint";
  return numeric ? types.includes("number") || types.includes("integer") : types.includes(typeof input);
}

function jsonSchema(field: Field, types: readonly string[], format: string | undefined): Record<string, unknown> {
  const all = field.null ? [...types, "null"] : types;
  const values = field.flatChoices.map(([value]) => (typeof value === "bigint" ? String(value) : value));
  if (field.blank && types[0] === "string") values.push("");
  if (field.null) values.push(null);
  return {
    ...(types.length > 0 && { type: all.length === 1 ? all[0] : all }),
    ...(format && { format }),
    ...(field.column.maxLength && { maxLength: field.column.maxLength }),
    ...(field.choices && { enum: [...new Set(values)] }),
    ...(field.helpText && { description: field.helpText }),
  };
}

export function buildSchema(field: Field, clean: (input: unknown) => MaybePromise<unknown>): ZodType {
  const z = zod();
  const [types, format] = JSON_FORMS[field.column.asNumber ? "integer" : field.column.kind];
  const optional = field.hasDefault || field.null || field.blank;

  const validate = (input: unknown): MaybePromise<unknown> => {
    if (input === undefined) {
      if (!optional)
        throw new ValidationError(field.errorMessages.required ?? "This field is required.", { code: "required" });
      // An automatic key or timestamp has no value until the row is saved.
      return field.getDefault() ?? (field.null ? null : undefined);
    }
    if (input === null && !field.null)
      throw new ValidationError(field.errorMessages.null ?? "This field needs a value.", { code: "null" });
    if (!hasJsonType(input, types))
      throw new ValidationError(`Expected ${types.join(" or ")}, but got ${typeof input}.`);
    // A model allows null only together with blank, to keep forms from skipping it; data says null on purpose.
    return input === null ? null : clean(input);
  };

  const input = z.unknown().meta(jsonSchema(field, types, format));
  return (optional ? input.optional() : input).transform((value, context) => {
    const report = (error: unknown): never => {
      if (!(error instanceof ValidationError)) throw error;
      for (const { message, code, params } of error.errors) {
        // Like zod's own issues, these leave out the input, which may be a secret.
        const { value: _input, ...rest } = params;
        context.addIssue({ code: "custom", message, params: { ...rest, code } });
      }
      return z.NEVER;
    };
    try {
      const result = validate(value);
      return result instanceof Promise ? result.catch(report) : result;
    } catch (error) {
      return report(error);
    }
  });
}

/**
 * A zod object of these schemas, for code that does not import zod itself.
 *
 * @example
 * objectSchema({ title: fields.char({ maxLength: 80 }).schema }).parse({ title: "Hello" });
 */
export function objectSchema<Shape extends Record<string, ZodType>>(shape: Shape): ZodObject<Shape> {
  return zod().object(shape);
}
