import type { ValidationError } from "../errors/validation-error.js";
import type { Column } from "../field/column.js";
import { describeFormField } from "../field/form-field.js";
import type { FormFieldDescription } from "../field/hooks.js";
import { BuiltInField } from "./built-in.js";

const TRUE = new Set<unknown>([true, 1, 1n, "1", "t", "true"]);
const FALSE = new Set<unknown>([false, 0, 0n, "0", "f", "false"]);

export class BooleanField extends BuiltInField {
  readonly column: Column = { kind: "boolean" };

  protected convert(input: unknown): boolean | null {
    const word = typeof input === "string" ? input.trim().toLowerCase() : input;
    if (TRUE.has(word)) return true;
    if (FALSE.has(word)) return false;
    if (this.null && word === "") return null;
    throw this.invalid(input, "true or false");
  }

  /** A required checkbox would have to be ticked, so this one never is. */
  override formField(): FormFieldDescription {
    return describeFormField(this, { type: this.null ? "nullBoolean" : "boolean", options: { required: false } });
  }

  /** Django reports a missing boolean as `invalid`. */
  protected override nullError(): ValidationError {
    return this.invalid(null, "true or false");
  }
}
