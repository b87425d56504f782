import { manager, type ModelField } from "@quintette/models/registry";
import { FormUsageError } from "../errors.js";
import type { FormField, FormFieldOptions } from "../fields/form-field.js";
import { formFields } from "../fields/form-fields.js";
import { withDefaults } from "../form/options.js";
import { capitalize } from "../values/values.js";
import { widgets } from "../widgets/widgets.js";
import { ModelChoiceField } from "./choice-fields.js";

function factory<Made>(table: object, name: string, field: ModelField): (options?: object) => Made {
  if (Object.hasOwn(table, name)) return (table as Record<string, () => Made>)[name]!;
  const message = `formField() of ${field.label} names "${name}". Use one of: ${Object.keys(table).join(", ")}.`;
  throw new FormUsageError("invalid_form_definition", message);
}

/**
 * The form field that suits a model's field, with `options` laid over its own. An automatic key has none.
 *
 * @example
 * formFieldFor(Post.meta.field("title"), { required: false });
 */
export function formFieldFor(field: ModelField, options: FormFieldOptions = {}): FormField | undefined {
  const { relation } = field;
  const errorMessages = { ...field.options.errorMessages, ...options.errorMessages };
  const common = { label: capitalize(field.verboseName), required: !field.blank, helpText: field.helpText };
  if (relation) {
    const { limitChoicesTo, toField } = field.options;
    const initial = field.hasDefault ? () => field.getDefault() : undefined;
    const all = {
      limitChoicesTo,
      toField,
      ...withDefaults<FormFieldOptions>({ ...common, initial }, options),
      errorMessages,
    };
    return new ModelChoiceField(() => manager(relation.target), relation.many, all);
  }
  const described = field.field.formField();
  if (!described) return undefined;
  const widget = described.widget && factory(widgets, described.widget, field)();
  const own = withDefaults<object>({ ...common, widget, ...described.options }, options);
  return factory<FormField>(formFields, described.type, field)({ ...own, errorMessages });
}
