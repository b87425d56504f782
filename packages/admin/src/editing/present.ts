// Turns an editor into what the form's templates show.
import { StoredFile } from "@quintette/fields";
import type { BoundField } from "@quintette/forms";
import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import { isStored } from "@quintette/models/registry";
import { pageLinks } from "../site/page.js";
import type { Visit } from "../site/visit.js";
import { display } from "../values/display.js";
import { valueText } from "../values/keys.js";
import { countOf, nameOf } from "../values/words.js";
import type { Editor } from "./editor.js";
import type { InlineEditor } from "./inline-editor.js";
import type { FormGroup } from "./inputs.js";
import { type Section, type Slot, slotsOf } from "./layout.js";
import { fileLink } from "./widgets.js";

/** An input, or else a value that cannot be changed. */
interface Item {
  readonly label: string | object;
  readonly field?: BoundField;
  readonly value?: string | object;
}

/** A form, with the row that its read-only values come from. A new row has none to show. */
interface Source {
  readonly visit: Visit;
  readonly group: FormGroup;
  readonly form: AnyModelForm;
  readonly row: AnyRow | undefined;
}

async function itemOf({ visit, group, form, row }: Source, { name, column }: Slot): Promise<Item | undefined> {
  const field = Object.hasOwn(form.fields, name) ? form.field(name) : undefined;
  if (field) return field.isHidden ? undefined : { label: field.label, field };
  if (!column || !row) return undefined;
  const value = await column.read(row, visit.context);
  const isFile = value instanceof StoredFile && value.name !== "" && column.field?.name === name;
  return {
    label: column.label,
    value: isFile ? fileLink(value, group.fileUrl(row, name)) : display(value, column.field),
  };
}

async function presentSections(source: Source, sections: readonly Section[]): Promise<object[]> {
  const shown: object[] = [];
  for (const { lines: slots, title, description, collapsed } of sections) {
    const lines: Item[][] = [];
    for (const line of slots) {
      const items: (Item | undefined)[] = [];
      for (const slot of line) items.push(await itemOf(source, slot));
      if (items.some(Boolean)) lines.push(items.filter((item) => item !== undefined));
    }
    const hasErrors = lines.flat().some(({ field }) => field?.errors.length);
    if (lines.length > 0)
      shown.push({ title, description, lines, collapsible: collapsed !== undefined, open: !collapsed || hasErrors });
  }
  return shown;
}

/** The errors that no visible input can show. */
const looseErrors = (form: AnyModelForm): string[] => [
  ...form.nonFieldErrors(),
  ...form.hiddenFields().flatMap(({ name, errors }) => errors.map((error) => `${name}: ${error}`)),
];

function presentPaging(visit: Visit, editor: Editor, { admin, page }: InlineEditor): object | undefined {
  if (!page?.hasOtherPages) return undefined;
  const query = { ...visit.cameFrom, ...editor.pages };
  const urlOf = (number: number): string =>
    `${visit.url("change", editor.admin.meta, editor.form.instance, { ...query, [admin.pageParam]: String(number) })}#inline-${admin.prefix}`;
  return {
    first: page.startIndex,
    last: page.endIndex,
    total: countOf(page.paginator.count, admin.meta),
    links: pageLinks(page, urlOf),
  };
}

async function presentInline(visit: Visit, editor: Editor, inline: InlineEditor): Promise<object> {
  const { admin, formset, blank, sections, canAdd } = inline;
  const group = editor.groups.get(admin.prefix)!;
  const { meta, options, prefix, title } = admin;
  const stacked = options.layout === "stacked";
  const slots = slotsOf(sections.get(blank)!).filter(({ name, column }) =>
    Object.hasOwn(blank.fields, name) ? !blank.field(name).isHidden : column,
  );
  const present = async (form: AnyModelForm): Promise<object> => {
    const row = isStored(form.instance) ? form.instance : undefined;
    const source = { visit, group, form, row };
    const own = slotsOf(sections.get(form)!);
    const cells: (Item | undefined)[] = [];
    for (const slot of stacked ? [] : slots)
      cells.push(!slot.name || own.some(({ name }) => name === slot.name) ? await itemOf(source, slot) : undefined);
    return {
      title: row ? nameOf(row) : `New ${meta.verboseName}`,
      key: row && { name: form.addPrefix(meta.pk.name), value: valueText(row.pk) },
      hidden: form.hiddenFields(),
      errors: looseErrors(form),
      remove: Object.hasOwn(form.fields, "DELETE") ? form.field("DELETE") : undefined,
      sections: stacked ? await presentSections(source, sections.get(form)!) : [],
      cells,
    };
  };
  const rows: object[] = [];
  for (const form of formset.forms) rows.push(await present(form));
  return {
    title,
    prefix,
    stacked,
    rows,
    singular: meta.verboseName,
    headings: slots.map(({ name, column }) =>
      Object.hasOwn(blank.fields, name) ? blank.field(name).label : column!.label,
    ),
    blank: canAdd ? await present(blank) : undefined,
    managementForm: formset.managementForm,
    errors: [...formset.nonFormErrors()],
    paging: presentPaging(visit, editor, inline),
  };
}

export async function presentEditor(visit: Visit, editor: Editor, stored: AnyRow | undefined): Promise<object> {
  const { form, groups } = editor;
  const inlines: object[] = [];
  for (const inline of editor.inlines) inlines.push(await presentInline(visit, editor, inline));
  return {
    form,
    inlines,
    sections: await presentSections({ visit, group: groups.get("")!, form, row: stored }, editor.sections),
    errors: looseErrors(form),
    hasErrors: form.errors.size > 0 || editor.inlines.some(({ formset }) => formset.totalErrorCount() > 0),
  };
}
