export { NON_FIELD_ERRORS, ValidationError } from "@quintette/fields";

export { FormUsageError, InvalidFormError } from "./errors.js";
export { configureForms, type FormSettings } from "./settings.js";

export { type AnyForm, type AnyFormClass, type CleanedData, Form, type FormClass } from "./form/form-class.js";
export type { FormInit, FormOptions } from "./form/options.js";
export type { BoundField } from "./form/bound-field.js";
export type { ErrorList, FormErrors } from "./form/error-list.js";
export type { SubmittedData } from "./values/submitted-data.js";

export { FormField, type FormFieldOptions } from "./fields/form-field.js";
export { formFields } from "./fields/form-fields.js";
export type { ChoiceField } from "./fields/choices.js";

export { Widget, type WidgetContext, type WidgetOptions } from "./widgets/widget.js";
export { widgets } from "./widgets/widgets.js";
export { type Attrs, escapeHtml, renderAttrs, type SafeHtml } from "./html/html.js";
export type { FormMarkup } from "./html/markup.js";

export { FormSet, type FormSetClass } from "./formsets/formset-class.js";
export type { BaseFormSet } from "./formsets/base-formset.js";
export type { FormSetInit, FormSetOptions } from "./formsets/options.js";

// These turn up in inferred types, so the declaration files of other packages must be able to name them.
export type { BaseForm } from "./form/base-form.js";
export type { Merged, TypedForm } from "./form/form-class.js";
