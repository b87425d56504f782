import type { StoredFile } from "@quintette/fields";
import {
  type AnyModel,
  type CreateValues,
  type FieldInfo,
  type FieldName,
  type ModelLike,
  type RowOf,
  untyped,
} from "@quintette/models";
import { FormUsageError } from "../errors.js";
import type { ChoiceField } from "../fields/choices.js";
import type { FormField } from "../fields/form-field.js";
import type { FieldChanges, FieldMap } from "../form/base-form.js";
import type { FormClass, Merged, TypedForm } from "../form/form-class.js";
import { type FormOptions, withDefaults } from "../form/options.js";
import { BaseModelForm, type ModelFormInit } from "./base-model-form.js";
import type { ModelChoiceField } from "./choice-fields.js";
import { checkSpec, type FieldTweaks, type ModelFormSpec } from "./spec.js";

/** A numeric key that may be left out is one that the database assigns. */
type IsEditable<Info extends { flags: unknown; value: unknown }> = "readOnly" extends Info["flags"]
  ? false
  : ["primaryKey" | "optional", Info["value"]] extends [Info["flags"], number | bigint]
    ? false
    : true;

/** The names of the fields that a form for the model can list. */
export type EditableName<M> = {
  [K in FieldName<M>]: IsEditable<FieldInfo<M, K>> extends true ? K : never;
}[FieldName<M>];

type IfBlank<Flags, Empty> = "blank" extends Flags ? Empty : never;

/** An optional input gives `""` for text and null for anything else, even where the column has no nulls. */
type Entered<Value, Flags> = [Value] extends [boolean]
  ? Value
  : [Value] extends [boolean | null]
    ? Value
    : "blank" extends Flags
      ? [Value] extends [string]
        ? Value
        : Value | null
      : NonNullable<Value>;

type FieldFor<Info extends { kind: unknown; value: unknown; target: unknown; flags: unknown }> =
  Info["kind"] extends "many"
    ? ModelChoiceField<Info["target"][]>
    : Info["kind"] extends "one"
      ? ModelChoiceField<Info["target"] | IfBlank<Info["flags"], null>>
      : [Info["value"]] extends [StoredFile]
        ? FormField<File | StoredFile | IfBlank<Info["flags"], false | null>>
        : "choices" extends Info["flags"]
          ? ChoiceField<Entered<Info["value"], Info["flags"]>>
          : FormField<Entered<Info["value"], Info["flags"]>>;

/** The fields of a form that lists `Names` of a model. */
export type ModelFormFields<M, Names, Overrides> = Merged<
  { [K in Names & FieldName<M>]: FieldFor<FieldInfo<M, K>> },
  Overrides
>;

/** What a model form has beyond a form. */
export interface SavingForm<M> {
  /** The row. Validation puts the form's values on it, even when some of them fail. */
  readonly instance: RowOf<M>;
  /**
   * Saves the row, with `values` laid over the form's, and its many-to-many links, in one transaction. It throws
   * `InvalidFormError` if the form has errors, or gains one because the database refuses the row.
   */
  save(values?: Partial<CreateValues<M>>): Promise<RowOf<M>>;
  /** Like `save`, but gives `undefined` for a form that is unbound or has errors. */
  trySave(values?: Partial<CreateValues<M>>): Promise<RowOf<M> | undefined>;
  /** Saves the many-to-many links. Call it after saving `instance` yourself. */
  saveRelated(): Promise<void>;
}

/** What `ModelForm()` returns. */
export interface ModelFormClass<M, Fields> extends FormClass<
  Fields,
  TypedForm<Fields> & SavingForm<M>,
  [init?: ModelFormInit<RowOf<M>>]
> {
  readonly model: M;
}

/** A model form whose model is not known. */
export type AnyModelForm = BaseModelForm;

/** The class of a model form whose model is not known. */
export interface AnyModelFormClass {
  new (init?: ModelFormInit): AnyModelForm;
  readonly baseFields: Readonly<FieldMap>;
  readonly model: AnyModel;
}

/** The class of any model form, typed or not. Use it for a parameter. */
export type ModelFormLike<Instance = { readonly instance: object; saveRelated(): Promise<void> }> = new (
  init: never,
) => Instance;

interface CommonOptions<Name extends string, Overrides> extends FieldTweaks<Name>, FormOptions {
  /** Fields that replace those that the form would make, or are added to them. An added one is never written. */
  readonly overrides?: Overrides;
}

export interface AnyModelFormOptions extends CommonOptions<string, FieldChanges> {
  readonly fields?: readonly string[];
  readonly exclude?: readonly string[];
  /** A model form whose methods, added fields and options are kept. */
  readonly base?: ModelFormLike;
}

/** The class behind any model form. */
export function modelFormClass(form: ModelFormLike): typeof BaseModelForm {
  if (form.prototype instanceof BaseModelForm) return form as unknown as typeof BaseModelForm;
  throw new FormUsageError("invalid_form_definition", `${form.name} is not a model form. Make it with ModelForm().`);
}

/**
 * Defines a model form at run time, for a model whose fields are not known to the compiler.
 *
 * @example
 * const EditForm = modelFormFor(model, { fields: names, base: options.form });
 */
export function modelFormFor(model: ModelLike, options: AnyModelFormOptions = {}): AnyModelFormClass {
  const {
    base,
    overrides = {},
    fields,
    exclude,
    widgets,
    labels,
    helpTexts,
    errorMessages,
    formField,
    ...rest
  } = options;
  const Parent = base ? modelFormClass(base) : BaseModelForm;
  const inherited: Partial<ModelFormSpec> = base ? Parent.spec : {};
  const spec: ModelFormSpec = {
    ...withDefaults(inherited, { formField, ...((fields ?? exclude) && { fields, exclude }) }),
    model: untyped(model),
    widgets: { ...inherited.widgets, ...widgets },
    labels: { ...inherited.labels, ...labels },
    helpTexts: { ...inherited.helpTexts, ...helpTexts },
    errorMessages: { ...inherited.errorMessages, ...errorMessages },
  };
  const Class = Object.assign(Parent.extend(overrides, rest) as typeof BaseModelForm, { spec });
  checkSpec(spec, Class.declaredFields);
  return Class;
}

/**
 * Defines a form for a model's rows, as a class to extend. Either `fields` or `exclude` is required.
 *
 * @example
 * class PostForm extends ModelForm(Post, { fields: ["title", "tags"] }) {}
 *
 * const post = await new PostForm({ data }).trySave({ author });
 */
export function ModelForm<
  M extends ModelLike,
  Overrides extends FieldChanges = Record<never, never>,
  Listed extends EditableName<M> | (keyof Overrides & string) = EditableName<M>,
  Excluded extends FieldName<M> = never,
>(
  model: M,
  options: CommonOptions<NoInfer<Exclude<Listed, Excluded>> & string, Overrides> &
    (
      | { readonly fields: readonly Listed[]; readonly exclude?: readonly Excluded[] }
      | { readonly fields?: undefined; readonly exclude: readonly Excluded[] }
    ),
): ModelFormClass<M, ModelFormFields<M, Exclude<Listed, Excluded>, Overrides>> {
  return modelFormFor(model, options) as never;
}
