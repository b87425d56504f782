import { type AnyModelForm, type AnyModelFormClass, modelFormFor } from "@quintette/forms/model";
import type { AnyQuerySet, ModelMeta } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { invalidOption, unsuitable } from "../errors.js";
import { checkShape } from "../options/shapes.js";
import type { ColumnSpec, EditingSpec, FieldsetSpec } from "../options/untyped.js";
import { isSecret } from "../ready/kinds.js";
import { permissionsField } from "../ready/permissions-field.js";
import { type Column, compileColumn } from "../values/columns.js";
import { unknownField } from "../values/paths.js";
import { capitalize } from "../values/words.js";

const MOST_LINKS_SHOWN = 100;

/** A place in a form. It is an input if the form has a field of that name, and otherwise shows its column. */
export interface Slot {
  readonly name: string;
  readonly column?: Column;
}

export interface Section extends Omit<FieldsetSpec, "fields"> {
  readonly lines: readonly (readonly Slot[])[];
}

/** Links that have a model of their own may need more than two keys, so they are for an inline. */
const isEditable = (field: ModelField): boolean =>
  field.editable && !field.auto && !field.options.parentLink && !field.options.through && !isSecret(field);

export const slotsOf = (sections: readonly Section[]): Slot[] => sections.flatMap(({ lines }) => lines.flat());

function linksColumn(field: ModelField): Column {
  return {
    key: field.name,
    label: capitalize(field.verboseName),
    async read(row) {
      const linked = await (row[field.name] as AnyQuerySet).slice(0, MOST_LINKS_SHOWN + 1);
      return linked.map((each, index) => (index < MOST_LINKS_SHOWN ? each : "…"));
    },
  };
}

/** The form class of a model's page or an inline, and where each of its fields goes. */
export class Layout {
  readonly Form: AnyModelFormClass;
  readonly #sections: readonly Section[];
  /** The fields of the form class that the options give. */
  readonly #declared: readonly string[];
  readonly #secrets: readonly string[];

  constructor(
    readonly meta: ModelMeta,
    readonly options: EditingSpec,
    /** It shares options with a fuller form, so they may name fields that it lacks. */
    isPartial = false,
  ) {
    const { form: base, fields, fieldsets, exclude = [] } = options;
    if (fields && fieldsets) throw invalidOption('Both "fields" and "fieldsets" are given.', "Keep one of them.");
    for (const name of exclude) this.#field(name);
    this.#declared = base ? this.#fieldsOf(base) : [];
    const usual = base ? this.#declared : meta.fields.filter(isEditable).map(({ name }) => name);
    this.#secrets = meta.fields.filter(isSecret).map(({ name }) => name);
    const shown = usual.filter((name) => !this.#secrets.includes(name));
    this.#sections = (fieldsets ?? [{ fields: fields ?? shown }]).map((spec) => this.#section(spec));

    const names = slotsOf(this.#sections).flatMap(({ name }) => name || []);
    const twice = names.find((name, index) => names.indexOf(name) < index);
    if (twice) throw invalidOption(`"${twice}" is in the form twice.`, "Keep one of them.");
    const editable = meta.fields.filter((field) => isEditable(field) && names.includes(field.name));
    this.Form = modelFormFor(meta.model, {
      base,
      formField: base ? undefined : permissionsField,
      fields: [...new Set([...this.#declared, ...editable.map(({ name }) => name)])],
    });
    this.#checkNames(isPartial ? undefined : names);
  }

  /** Takes out of a form what is locked or has no place, and gives the sections as this form is to show them. */
  arrange(form: AnyModelForm, readonly: readonly string[]): Section[] {
    const { fields, fieldsets, exclude = [] } = this.options;
    // A misspelt name must not leave a field open.
    for (const name of readonly) this.#slot(name);
    const placed = slotsOf(this.#sections).map(({ name }) => name);
    // What the form's own constructor removed stays out of sight.
    const isDropped = (name: string): boolean =>
      Object.hasOwn(this.Form.baseFields, name) && !Object.hasOwn(form.fields, name);
    const added = form.visibleFields().flatMap(({ name }) => (Object.hasOwn(this.Form.baseFields, name) ? [] : name));
    const unplaced = [...new Set([...added, ...readonly])].filter((name) => !placed.includes(name));
    const extra =
      fields || fieldsets ? [] : unplaced.map((name) => [added.includes(name) ? { name } : this.#slot(name)]);
    const sections = this.#sections.map((section) => ({
      ...section,
      lines: [...section.lines, ...extra].map((line) =>
        line.filter(({ name }) => !isDropped(name) && !exclude.includes(name)),
      ),
    }));
    const kept = slotsOf(sections).map(({ name }) => name);
    const strays = form.visibleFields().flatMap(({ name }) => (kept.includes(name) ? [] : name));
    form.removeFields(...strays, ...readonly, ...exclude, ...this.#secrets);
    return sections;
  }

  #field(name: string): ModelField {
    const field = this.meta.fields.find((each) => each.name === name);
    if (!field)
      throw unknownField(
        this.meta,
        name,
        this.meta.fields.map((each) => each.name),
      );
    return field;
  }

  #fieldsOf(base: NonNullable<EditingSpec["form"]>): string[] {
    const { model, baseFields } = base as Partial<AnyModelFormClass>;
    if (!model || !baseFields) throw invalidOption(`${base.name} is not a model form.`, "Make it with ModelForm().");
    const owner = model.meta.replacedBy ?? model.meta;
    if (!this.meta.lineage.includes(owner.concrete))
      throw invalidOption(`${base.name} is a form for ${model.label}.`, `Give a form for ${this.meta.label}.`);
    // A form for a model that has been replaced may list fields that the replacement lacks.
    return Object.keys(baseFields).filter((name) => !model.meta.findField(name) || this.meta.findField(name));
  }

  #section(spec: FieldsetSpec): Section {
    checkShape("fieldset", spec, spec.collapsed === undefined ? ["fields"] : ["fields", "title"]);
    const { fields, ...rest } = spec;
    return { ...rest, lines: fields.map((line) => [line].flat().map((item) => this.#slot(item))) };
  }

  #slot(item: ColumnSpec): Slot {
    if (typeof item !== "string") {
      if ((item as { expression?: object } | null)?.expression)
        throw invalidOption("A form cannot show an expression.", "Give it a value function.");
      return { name: "", column: compileColumn(this.meta, item, "") };
    }
    const links = this.meta.manyToMany.find(({ name }) => name === item);
    if (links) return { name: item, column: linksColumn(links) };
    if (this.#declared.includes(item) && !this.meta.findField(item)) return { name: item };
    return { name: item, column: compileColumn(this.meta, item, "") };
  }

  #checkNames(placed: readonly string[] | undefined): void {
    const { readonlyFields, autocompleteFields = [], prepopulatedFields = {} } = this.options;
    if (Array.isArray(readonlyFields)) for (const name of readonlyFields) this.#slot(name);
    for (const name of autocompleteFields) {
      if (!this.#field(name).relation)
        throw unsuitable(`"${name}" in autocompleteFields is not a relation.`, "Take it out.");
    }
    for (const [slug, sources] of Object.entries(prepopulatedFields)) {
      if (!Array.isArray(sources))
        throw invalidOption(`The sources of "${slug}" are not a list.`, 'Write them as ["title"].');
      for (const name of [slug, ...sources]) {
        if (this.#field(name).relation || this.#field(name).storage.kind === "boolean")
          throw unsuitable(`"${name}" in prepopulatedFields is not typed as text.`, "Name text fields only.");
        if (placed && !(placed.includes(name) && Object.hasOwn(this.Form.baseFields, name)))
          throw unsuitable(
            `"${name}" in prepopulatedFields is not an input of the form.`,
            "Add it to the form's fields.",
          );
      }
    }
  }
}
