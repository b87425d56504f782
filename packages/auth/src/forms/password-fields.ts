import { type AnyForm, type FormField, formFields, ValidationError, widgets } from "@quintette/forms";
import { validatePassword } from "../passwords/validators.js";

export function passwordField(label: string, autocomplete: "current-password" | "new-password"): FormField<string> {
  return formFields.char({ label, strip: false, widget: widgets.passwordInput({ attrs: { autocomplete } }) });
}

/** Checks that two fields agree and that the password meets the rules. Errors go on the second, as in Django. */
export async function checkNewPassword(form: AnyForm, names: readonly [string, string], user: object): Promise<void> {
  const [first, second] = names.map((name) => form.partialData[name] as string | undefined);
  if (!first || !second) return;
  try {
    if (first !== second) throw new ValidationError("The two passwords differ.", { code: "password_mismatch" });
    await validatePassword(second, user);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    form.addError(names[1], error);
  }
}
