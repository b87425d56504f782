import type { BaseForm } from "./form/base-form.js";
import type { BaseFormSet } from "./formsets/base-formset.js";

/** A form was declared or used in a way that cannot work. */
export class FormUsageError extends Error {
  override readonly name = "FormUsageError";

  constructor(
    readonly code: "invalid_form_definition" | "invalid_form_data" | "not_validated" | "unknown_form_field",
    message: string,
  ) {
    super(message);
  }
}

/**
 * A form or formset with errors was asked for its data, or to save. `form` has the errors, ready to be shown.
 *
 * @example
 * if (error instanceof InvalidFormError) return render(request, "edit.html", { form: error.form });
 */
export class InvalidFormError extends Error {
  override readonly name = "InvalidFormError";
  readonly code = "invalid_form";

  constructor(readonly form: BaseForm | BaseFormSet) {
    const reason = form.isBound ? `has errors: ${JSON.stringify(form.errorsAsJson())}` : "was given no data";
    super(`${form.constructor.name || "The form"} ${reason}. Check that "await isValid()" is true first.`);
  }
}

export function unknownField(owner: string, name: string, known: readonly string[]): FormUsageError {
  return new FormUsageError("unknown_form_field", `${owner} has no field "${name}". Fields: ${known.join(", ")}.`);
}

export function notValidated(owner: object): FormUsageError {
  const message = `${owner.constructor.name || "The form"} is not validated yet. Call "await isValid()" first.`;
  return new FormUsageError("not_validated", message);
}
