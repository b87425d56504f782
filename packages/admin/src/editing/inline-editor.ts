import { ValidationError } from "@quintette/fields";
import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import { isStored } from "@quintette/models/registry";
import type { Visit } from "../site/visit.js";
import { everyRow, inStableOrder } from "../values/rows.js";
import { nameOf } from "../values/words.js";
import { planDeletion } from "./deletion.js";
import type { Formset, InlineAdmin } from "./inline-admin.js";
import type { Section } from "./layout.js";

const DEFAULT_LIMIT = 50;

export interface Opening {
  readonly data?: FormData;
  /** Locks the rows of the inlines, on the database with this alias, before reading them. */
  readonly lockOn?: string;
}

/** The forms of one inline, each with only the inputs that the user may use. */
export interface InlineEditor {
  readonly admin: InlineAdmin;
  readonly formset: Formset;
  /** The form that a script copies to add a row. It also gives the table its headings. */
  readonly blank: AnyModelForm;
  readonly sections: ReadonlyMap<AnyModelForm, Section[]>;
  readonly canAdd: boolean;
  /** How many rows there are, if that is more than are shown. */
  readonly total: number | undefined;
}

async function shownKeys(
  visit: Visit,
  admin: InlineAdmin,
  parent: AnyRow,
  lockOn?: string,
): Promise<{ keys: unknown[]; total?: number }> {
  if (!isStored(parent) || !(await visit.may("view", admin.meta))) return { keys: [] };
  const { limit = DEFAULT_LIMIT } = admin.options;
  const own = inStableOrder(admin.rows(visit).filter({ [admin.key.name]: parent }));
  const found: unknown[] = await own.valuesList("pk", { flat: true }).slice(0, limit + 1);
  const keys = found.slice(0, limit);
  if (lockOn) await everyRow(admin.meta).using(lockOn).filter({ pk__in: keys }).orderBy("pk").selectForUpdate();
  return { keys, total: found.length > limit ? await own.count() : undefined };
}

/** Gives nothing for an inline in which the user may neither see nor add. */
export async function openInline(
  visit: Visit,
  admin: InlineAdmin,
  { parent, editable, data, lockOn }: Opening & { parent: AnyRow; editable: boolean },
): Promise<InlineEditor | undefined> {
  const { meta, layout, prefix } = admin;
  const canAdd = editable && (await visit.may("add", meta));
  if (!canAdd && !(isStored(parent) && (await visit.may("view", meta)))) return undefined;
  const { keys, total } = await shownKeys(visit, admin, parent, lockOn);
  const queryset = admin.rows(visit).filter({ pk__in: keys });
  const init = { instance: parent, queryset, data, prefix, formInit: visit.context };
  const formset = await (canAdd ? admin.Adding : admin.Editing).load(init);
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
  return { admin, formset, blank, sections, canAdd, total };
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
