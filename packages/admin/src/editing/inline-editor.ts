import { ValidationError } from "@quintette/fields";
import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import { isStored } from "@quintette/models/registry";
import { type Page, Paginator } from "@quintette/pagination";
import type { Visit } from "../site/visit.js";
import { everyRow, inStableOrder } from "../values/rows.js";
import { nameOf } from "../values/words.js";
import { planDeletion } from "./deletion.js";
import type { Formset, InlineAdmin } from "./inline-admin.js";
import type { Section } from "./layout.js";

export interface Opening {
  readonly data?: FormData;
  /** Locks the rows of the inlines, on the database with this alias, before reading them. */
  readonly lockOn?: string;
}

interface InlineOpening extends Opening {
  readonly parent: AnyRow;
  readonly editable: boolean;
  readonly perPage: number;
}

/** The forms of one inline, each with only the inputs that the user may use. */
export interface InlineEditor {
  readonly admin: InlineAdmin;
  readonly formset: Formset;
  /** The form that a script copies to add a row. It also gives the table its headings. */
  readonly blank: AnyModelForm;
  readonly sections: ReadonlyMap<AnyModelForm, Section[]>;
  readonly canAdd: boolean;
  /** The keys of the stored rows that are shown. A new parent has none. */
  readonly page: Page<unknown> | undefined;
}

/** The keys of the rows on the page that the query string asks for. */
async function shownKeys(
  visit: Visit,
  admin: InlineAdmin,
  { parent, perPage, lockOn }: InlineOpening,
): Promise<Page<unknown> | undefined> {
  if (!isStored(parent) || !(await visit.may("view", admin.meta))) return undefined;
  const all = inStableOrder(admin.rows(visit).filter({ [admin.key.name]: parent })).valuesList("pk", { flat: true });
  // Most parents have a single page, which then needs no count.
  const first: unknown[] = await all.slice(0, perPage + 1);
  const paginator = new Paginator<unknown>(first.length > perPage ? all : first, { perPage });
  const page = await paginator.getPage(visit.request.query.get(admin.pageParam));
  if (lockOn)
    await everyRow(admin.meta).using(lockOn).filter({ pk__in: page.objectList }).orderBy("pk").selectForUpdate();
  return page;
}

/** Gives nothing for an inline in which the user may neither see nor add. */
export async function openInline(
  visit: Visit,
  admin: InlineAdmin,
  opening: InlineOpening,
): Promise<InlineEditor | undefined> {
  const { parent, editable, data } = opening;
  const { meta, layout, prefix } = admin;
  const canAdd = editable && (await visit.may("add", meta));
  if (!canAdd && !(isStored(parent) && (await visit.may("view", meta)))) return undefined;
  const page = await shownKeys(visit, admin, opening);
  const queryset = admin.rows(visit).filter({ pk__in: page?.objectList ?? [] });
  const init = { instance: parent, queryset, data, prefix, formInit: visit.context };
  const formset = await admin.formsetFor(canAdd, page).load(init);
  const blank = formset.emptyForm;

  const sections = new Map<AnyModelForm, Section[]>();
  for (const form of [...formset.forms, blank]) {
    const row = isStored(form.instance) ? form.instance : undefined;
    const { DELETE } = form.fields;
    form.removeFields("DELETE");
    sections.set(form, layout.arrange(form, (admin.options.readonlyFields ?? []) as string[]));
    // The page carries a stored row's key by itself, so that the key needs no input.
    form.removeFields(...visit.privileges.lockedFields(meta), ...(row ? [meta.pk.name] : []));
    const canEdit = row ? editable && (await visit.may("change", meta, row)) : canAdd || form === blank;
    if (!canEdit) form.removeFields(...Object.keys(form.fields));
    if (DELETE && row && editable && (await visit.may("delete", meta, row))) form.addField("DELETE", DELETE);
  }
  return { admin, formset, blank, sections, canAdd, page };
}

/** Deleting an inline's row must not take along what the user could not delete from its own page. */
export async function validateInline(visit: Visit, { formset }: InlineEditor): Promise<boolean> {
  await formset.isValid();
  for (const { instance } of formset.deletedForms) {
    const { refusals } = await planDeletion(visit, [instance]);
    if (refusals.length > 0)
      formset.addError(new ValidationError(`“${nameOf(instance)}” cannot be deleted. ${refusals.join(" ")}`));
  }
  return formset.isValid();
}
