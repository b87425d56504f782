import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import type { ModelAdmin } from "../site/model-admin.js";
import type { Visit } from "../site/visit.js";
import { quoteKey } from "../values/keys.js";
import { type InlineEditor, openInline, type Opening } from "./inline-editor.js";
import type { FormGroup } from "./inputs.js";
import type { Section } from "./layout.js";

/** A row's page: its form and its inlines, each with only the inputs that the user may use. */
export interface Editor {
  readonly admin: ModelAdmin;
  readonly isNew: boolean;
  readonly editable: boolean;
  readonly form: AnyModelForm;
  readonly sections: readonly Section[];
  readonly inlines: readonly InlineEditor[];
  /** The query string that opens each inline at the same page again. */
  readonly pages: Readonly<Record<string, string>>;
  /** The page's own form under `""`, and those of each inline under its prefix. */
  readonly groups: ReadonlyMap<string, FormGroup>;
}

/** Opens a stored row, or with none a new one. The caller has checked that the user may view or add. */
export async function openEditor(
  visit: Visit,
  admin: ModelAdmin,
  row: AnyRow | undefined,
  opening: Opening = {},
): Promise<Editor> {
  const { meta, options } = admin;
  const layout = row ? admin.form() : admin.addForm();
  const editable = !row || (await visit.may("change", meta, row));
  const { readonlyFields = [] } = options;
  const readonly = typeof readonlyFields === "function" ? await readonlyFields(row, visit.context) : readonlyFields;
  const form = new layout.Form({ ...visit.context, instance: row, data: opening.data });
  const sections = layout.arrange(form, readonly);
  form.removeFields(...visit.privileges.lockedFields(meta), ...(row ? [meta.pk.name] : []));
  if (!editable) form.removeFields(...Object.keys(form.fields));

  const inlines: InlineEditor[] = [];
  for (const inline of admin.inlines()) {
    const perPage = inline.perPage(admin.inlines().length);
    const opened = await openInline(visit, inline, { ...opening, parent: form.instance, editable, perPage });
    if (opened) inlines.push(opened);
  }

  const turned = inlines.filter(({ page }) => page?.hasPrevious);
  const pages = Object.fromEntries(turned.map((each) => [each.admin.pageParam, String(each.page!.number)]));
  const group = (inline: string, parts: Pick<FormGroup, "layout" | "forms">): [string, FormGroup] => [
    inline,
    {
      ...parts,
      searchUrl: (field) =>
        visit.url("autocomplete", meta, undefined, { ...pages, inline, field, key: row && quoteKey(row.pk) }),
      fileUrl: (owner, field) =>
        visit.url("file", meta, row, { ...pages, inline, field, row: inline && quoteKey(owner.pk) }),
    },
  ];
  const groups = new Map([
    group("", { layout, forms: [form] }),
    ...inlines.map((each) => group(each.admin.prefix, { layout: each.admin.layout, forms: [...each.sections.keys()] })),
  ]);
  return { admin, isNew: !row, editable, form, sections, inlines, pages, groups };
}
