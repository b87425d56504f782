import { currentTimeZone, slugify } from "@quintette/fields";
import { escapeHtml } from "@quintette/forms";
import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import { isStored } from "@quintette/models/registry";
import type { Visit } from "../site/visit.js";
import type { Layout } from "./layout.js";
import { chooseWidgets, relationsIn, restrictChoices } from "./relations.js";
import { FileWidget, NATIVE_INPUTS } from "./widgets.js";

/** The forms of one layout: a page's own, or those of one inline. */
export interface FormGroup {
  readonly layout: Layout;
  readonly forms: readonly AnyModelForm[];
  searchUrl(field: string): string;
  fileUrl(row: AnyRow, field: string): string;
}

/** Marks slugs for the script, and does its work where a slug was sent empty. */
function prepopulate({ meta, options }: Layout, form: AnyModelForm, data: FormData | undefined): void {
  for (const [name, all] of Object.entries(options.prepopulatedFields ?? {})) {
    const sources = all.filter((source) => Object.hasOwn(form.fields, source)).map((source) => form.field(source));
    if (!Object.hasOwn(form.fields, name) || sources.length === 0) continue;
    const { field, htmlName } = form.field(name);
    const { maxLength, options: given } = meta.field(name).field;
    const allowUnicode = (given as { allowUnicode?: boolean }).allowUnicode ?? false;
    Object.assign(field.attrs, {
      "data-slug-from": sources.map(({ autoId }) => autoId).join(" "),
      "data-unicode": allowUnicode,
    });
    if (data?.get(htmlName) !== "") continue;
    const text = sources.map((source) => (typeof source.data === "string" ? source.data : "")).join(" ");
    data.set(htmlName, slugify([...slugify(text, { allowUnicode })].slice(0, maxLength).join(""), { allowUnicode }));
  }
}

function improveWidgets(group: FormGroup, form: AnyModelForm): void {
  // A field that a form declares may read other formats than the ones that a browser's pickers send.
  const { declaredFields } = group.layout.Form as unknown as { declaredFields: object };
  for (const [name, field] of Object.entries(form.fields)) {
    const { type, attrs } = field.widget;
    if (type === "clearablefile" && isStored(form.instance) && group.layout.meta.findField(name))
      field.widget = Object.assign(new FileWidget(group.fileUrl(form.instance, name)), { attrs });
    const native = NATIVE_INPUTS[type];
    if (!native || Object.hasOwn(declaredFields, name) || Object.keys(attrs).length > 0) continue;
    field.widget = native();
    const zone = escapeHtml(currentTimeZone());
    if (type === "datetime" && !field.helpText.includes(zone))
      field.helpText = `${field.helpText} Time zone: ${zone}.`.trim();
  }
}

/** Readies forms for being shown or validated. */
export async function prepareInputs(visit: Visit, group: FormGroup, data?: FormData): Promise<void> {
  const { layout, forms } = group;
  for (const form of forms) {
    improveWidgets(group, form);
    prepopulate(layout, form, data);
  }
  for (const inputs of relationsIn(forms)) {
    await restrictChoices(visit, inputs);
    const search = layout.options.autocompleteFields?.includes(inputs.name) ?? false;
    await chooseWidgets(visit, inputs, { url: group.searchUrl(inputs.name), search });
  }
}
