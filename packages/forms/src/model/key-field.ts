import { FormField } from "../fields/form-field.js";
import { widgets } from "../widgets/widgets.js";

/** Carries a row's key through the page, so that a formset can find the row again. It is never written. */
export class KeyField extends FormField {
  constructor(initial: unknown) {
    super({ required: false, initial }, widgets.hiddenInput);
  }

  override hasChanged(): Promise<boolean> {
    return Promise.resolve(false);
  }
}
