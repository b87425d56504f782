import type { AnyModel } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { FormUsageError, unknownField } from "../errors.js";
import type { FormField } from "../fields/form-field.js";
import { type FieldChanges, type FieldMap, withoutRemoved } from "../form/base-form.js";
import type { Messages } from "../messages.js";
import type { Widget } from "../widgets/widget.js";
import { formFieldFor } from "./form-field-for.js";

type ByField<Name extends string, Value> = { readonly [K in Name]?: Value };

/** How a model form changes the fields that it makes. */
export interface FieldTweaks<Name extends string = string> {
  readonly widgets?: ByField<Name, Widget>;
  readonly labels?: ByField<Name, string>;
  readonly helpTexts?: ByField<Name, string>;
  /** By field and code. Those of no field are under `__all__`. */
  readonly errorMessages?: ByField<Name | "__all__", Messages>;
  /** Is shown each field that the form makes, and may give another. */
  readonly formField?: (modelField: ModelField, made: FormField) => FormField | undefined;
}

export interface ModelFormSpec extends FieldTweaks {
  readonly model: AnyModel;
  readonly fields?: readonly string[];
  readonly exclude?: readonly string[];
}

function refuse(message: string): never {
  throw new FormUsageError("invalid_form_definition", message);
}

const isEditable = (field: ModelField): boolean => field.editable && !field.auto && !field.options.parentLink;

/** The model's fields that the form shows and writes. */
export function listedFields({ model: { meta }, fields, exclude = [] }: ModelFormSpec): ModelField[] {
  const all = [...meta.concreteFields, ...meta.manyToMany].filter(isEditable);
  const listed = fields ? fields.flatMap((name) => all.filter((field) => field.name === name)) : all;
  return listed.filter((field) => !exclude.includes(field.name));
}

export function checkSpec({ model: { meta }, fields, exclude }: ModelFormSpec, declared: FieldChanges): void {
  if (!Array.isArray(fields ?? exclude))
    refuse(`A form for ${meta.name} needs a list in "fields" or "exclude", so that no field is exposed by accident.`);
  const names = meta.fields.map((field) => field.name);
  for (const name of [...(fields ?? []), ...(exclude ?? [])]) {
    if (!names.includes(name) && !Object.hasOwn(declared, name)) throw unknownField(meta.name, name, names);
  }
  // meta.field() would follow relations, and so keep a model that is defined later from replacing their target.
  const editable = meta.fields.filter(isEditable).map((field) => field.name);
  const locked = fields?.find((name) => !Object.hasOwn(declared, name) && !editable.includes(name));
  if (locked) refuse(`${meta.label}.${locked} is not editable. Take it out of "fields", or give it to save().`);
}

export function buildModelFields(spec: ModelFormSpec, declared: FieldChanges): FieldMap {
  const fields: Record<string, FormField | null> = Object.fromEntries((spec.fields ?? []).map((name) => [name, null]));
  for (const field of listedFields(spec)) {
    const { name } = field;
    const made = formFieldFor(field, {
      widget: spec.widgets?.[name],
      label: spec.labels?.[name],
      helpText: spec.helpTexts?.[name],
      errorMessages: spec.errorMessages?.[name],
    });
    fields[name] = made ? (spec.formField?.(field, made) ?? made) : null;
  }
  return withoutRemoved({ ...fields, ...declared });
}
