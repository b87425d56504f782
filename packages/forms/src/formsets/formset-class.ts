import type { BaseForm } from "../form/base-form.js";
import { BaseFormSet } from "./base-formset.js";
import { type FormSetInit, type FormSetOptions, limitsOf } from "./options.js";

/** What `FormSet()` returns. */
export type FormSetClass<Member extends BaseForm> = new (init?: FormSetInit) => BaseFormSet<Member>;

/**
 * Defines a list of forms of one class, as a class to use or extend.
 *
 * @example
 * const Lines = FormSet(LineForm, { extra: 3, maxNum: 20, validateMax: true });
 * const lines = new Lines({ data: await request.formData() });
 * if (await lines.isValid()) console.log(lines.cleanedData);
 */
export function FormSet<Member extends BaseForm>(
  form: new (init: never) => Member,
  options: FormSetOptions = {},
): FormSetClass<Member> {
  return Object.assign(class extends BaseFormSet<Member> {}, { form, options: limitsOf(options) });
}
