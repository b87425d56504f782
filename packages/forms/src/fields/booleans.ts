import { isEmpty, textOf } from "../values/values.js";
import { widgets } from "../widgets/widgets.js";
import { FormField, type FormFieldOptions } from "./form-field.js";

export class BooleanField extends FormField<boolean> {
  override readonly type = "boolean";

  constructor(options?: FormFieldOptions<boolean>) {
    super(options, widgets.checkboxInput);
  }

  override toValue(input: unknown): boolean {
    return !isEmpty(input) && !["false", "0"].includes(textOf(input).toLowerCase());
  }

  override validate(value: boolean): void {
    if (this.required && !value) throw this.error("required");
  }

  override isSame(initial: unknown, value: unknown): boolean {
    return this.toValue(initial) === value;
  }
}

export class NullBooleanField extends FormField<boolean | null> {
  override readonly type = "nullBoolean";

  constructor(options?: FormFieldOptions<boolean>) {
    super(options, widgets.nullBooleanSelect);
  }

  override toValue(input: unknown): boolean | null {
    const text = textOf(input);
    return ["True", "true", "1"].includes(text) ? true : ["False", "false", "0"].includes(text) ? false : null;
  }

  /** "Unknown" is an answer too. */
  override validate(): void {}
}
