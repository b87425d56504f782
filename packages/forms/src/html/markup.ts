import type { BaseForm } from "../form/base-form.js";
import type { BoundField } from "../form/bound-field.js";
import type { ErrorList } from "../form/error-list.js";
import type { MaybePromise } from "../values/values.js";
import type { Widget, WidgetContext } from "../widgets/widget.js";
import { type Attrs, element, escapeHtml, HTML, joined } from "./html.js";

export type Layout = "div" | "p" | "ul" | "table";

/** The functions that write a form's HTML. Each must escape the text that it puts in. */
export interface FormMarkup {
  /** A whole form. `errors` are those of no field and of hidden ones. */
  form(form: BaseForm, layout: Layout, errors: ErrorList): MaybePromise<string>;
  /** A field with its label, help text and errors. */
  fieldGroup(field: BoundField): MaybePromise<string>;
  /** A `label` or a `legend`. `content` is HTML already. */
  label(tag: "label" | "legend", attrs: Attrs, content: string): string;
  /** A list that has at least one error. */
  errors(errors: ErrorList, attrs: Attrs): MaybePromise<string>;
  widget(widget: Widget, context: WidgetContext): MaybePromise<string>;
}

function help(field: BoundField, tag: string, before = ""): string {
  const id = field.autoId ? `${field.autoId}_helptext` : undefined;
  return field.helpText ? before + element(tag, { class: "helptext", id }, field.helpText) : "";
}

const labelOf = (field: BoundField): string => (field.label ? String(field.labelTag()) : "");
const classOf = (field: BoundField): Attrs => ({ class: field.cssClasses() || undefined });
const control = async (field: BoundField, beforeHelp = " "): Promise<string> =>
  (await field[HTML]()) + help(field, "span", beforeHelp);

interface Rows {
  /** `hidden` is empty unless the form has no visible field to hold it. */
  top(errors: string, hidden: string): string;
  row(field: BoundField, errors: string, hidden: string): Promise<string>;
}

const LAYOUTS: Record<Layout, Rows> = {
  div: {
    top: (errors, hidden) => errors + (hidden && element("div", {}, hidden)),
    row: async (field, _errors, hidden) => element("div", classOf(field), String(await field.asFieldGroup()) + hidden),
  },
  p: {
    top: (errors, hidden) => errors + (hidden && element("p", {}, hidden)),
    row: async (field, errors, hidden) =>
      errors + element("p", classOf(field), `${labelOf(field)} ${await control(field)}${hidden}`),
  },
  ul: {
    top: (errors, hidden) => element("li", {}, errors + hidden),
    row: async (field, errors, hidden) =>
      element("li", classOf(field), `${errors}${labelOf(field)} ${await control(field)}${hidden}`),
  },
  table: {
    top: (errors, hidden) => `<tr><td colspan="2">${errors}${hidden}</td></tr>`,
    row: async (field, errors, hidden) =>
      element(
        "tr",
        classOf(field),
        `<th>${labelOf(field)}</th><td>${errors}${await control(field, "<br>")}${hidden}</td>`,
      ),
  },
};

export const DEFAULT_MARKUP: FormMarkup = {
  async form(form, layout, errors) {
    const rows = LAYOUTS[layout];
    const visible = form.visibleFields();
    const hidden = await joined(form.hiddenFields(), (field) => field[HTML]());
    const alone = visible.length === 0 ? hidden : "";
    const top = errors.length > 0 ? rows.top(await errors[HTML](), alone) : alone;
    const body = await joined(visible, async (field) =>
      rows.row(field, await field.errors[HTML](), field === visible.at(-1) ? hidden : ""),
    );
    return top + body;
  },

  async fieldGroup(field) {
    const rest = help(field, "div") + (await field.errors[HTML]()) + (await field[HTML]());
    if (!field.useFieldset) return `${labelOf(field)} ${rest}`;
    const legend = field.label ? String(field.legendTag()) : "";
    return element("fieldset", { "aria-describedby": field.ariaDescribedby || undefined }, legend + rest);
  },

  label: element,
  errors: (errors, attrs) => element("ul", attrs, errors.map((message) => `<li>${escapeHtml(message)}</li>`).join("")),
  widget: (widget, context) => widget.render(context),
};
