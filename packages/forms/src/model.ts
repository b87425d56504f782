export type { ModelFormInit } from "./model/base-model-form.js";
export { modelChoice, type ModelChoiceField, modelMultipleChoice } from "./model/choice-fields.js";
export { formFieldFor } from "./model/form-field-for.js";
export {
  type AnyModelForm,
  type AnyModelFormClass,
  ModelForm,
  type ModelFormClass,
  modelFormFor,
  type ModelFormLike,
} from "./model/model-form.js";
export {
  InlineFormSet,
  type InlineFormSetOptions,
  ModelFormSet,
  type ModelFormSetClass,
  type ModelFormSetOptions,
  type SavingFormSet,
} from "./model/model-formset.js";

// These turn up in inferred types, so the declaration files of other packages must be able to name them.
export type { BaseModelForm } from "./model/base-model-form.js";
export type { EditableName, ModelFormFields, SavingForm } from "./model/model-form.js";
export type { ModelFormSetInit } from "./model/model-formset.js";
export type { ChoiceField } from "./fields/choices.js";
export type { FormField } from "./fields/form-field.js";
export type { BaseForm } from "./form/base-form.js";
export type { FormClass, Merged, TypedForm } from "./form/form-class.js";
