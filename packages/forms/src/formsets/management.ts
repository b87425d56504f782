import { formFields } from "../fields/form-fields.js";
import { BaseForm } from "../form/base-form.js";
import { type FormInput, SubmittedData } from "../values/submitted-data.js";
import { textOf } from "../values/values.js";
import { widgets } from "../widgets/widgets.js";

const count = formFields.integer({ widget: widgets.hiddenInput() });

export const ManagementForm = BaseForm.extend({
  TOTAL_FORMS: count,
  INITIAL_FORMS: count,
  MIN_NUM_FORMS: count,
  MAX_NUM_FORMS: count,
});

/** How many forms the client says there are. `damaged` names the counts that are missing or are not numbers. */
export interface Counts {
  readonly total: number;
  readonly initial: number;
  readonly damaged: readonly string[];
}

export function readCounts(input: FormInput | null | undefined, prefix: string): Counts {
  const data = new SubmittedData(input ?? {});
  const names = [`${prefix}-TOTAL_FORMS`, `${prefix}-INITIAL_FORMS`];
  const texts = names.map((name) => textOf(data.get(name)).trim());
  const damaged = names.filter((_, index) => !/^\d+$/.test(texts[index]!));
  const [total = 0, initial = 0] = damaged.length > 0 ? [] : texts.map(Number);
  return { total, initial, damaged };
}
