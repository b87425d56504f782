import { isSchema } from "../field/check-options.js";
import type { Column } from "../field/column.js";
import type { FieldOptions } from "../field/options.js";
import type { StandardSchema, Validator } from "../validators/validator.js";
import { tagOf } from "../values/kinds.js";
import { BuiltInField } from "./built-in.js";

export type JsonValue = string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

export interface JsonOptions<T> extends FieldOptions<NoInfer<T>, NoInfer<T>> {
  /** Checks the value during validation, and gives the field its type. */
  readonly schema?: StandardSchema<T>;
}

/** Stops at what `JSON.stringify` would drop or turn into null without a word. */
function refuseLoss(key: string, value: unknown): unknown {
  const lost =
    typeof value === "object"
      ? tagOf(value)
      : typeof value === "number"
        ? !Number.isFinite(value) && String(value)
        : ["function", "symbol", "bigint"].includes(typeof value) && typeof value;
  if (lost) throw new TypeError(`found ${lost}${key && ` under "${key}"`}`);
  return value;
}

export class JsonField extends BuiltInField<JsonOptions<unknown>> {
  readonly column: Column = { kind: "json" };

  constructor(options: JsonOptions<unknown>) {
    super("json", options, {
      rules: { schema: ["a zod schema or another Standard Schema", isSchema] },
      runtimeOnly: ["schema"],
    });
  }

  protected convert(input: unknown): unknown {
    try {
      JSON.stringify(input, refuseLoss);
      return input;
    } catch (error) {
      const [reason] = (error as Error).message.split("\n");
      throw this.error("invalid", "This cannot be written as JSON (%(reason)s).", { reason, value: input });
    }
  }

  protected override typeValidators(): Validator<never>[] {
    return this.options.schema ? [this.options.schema] : [];
  }
}
