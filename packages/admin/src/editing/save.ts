import { ValidationError } from "@quintette/fields";
import { InvalidFormError } from "@quintette/forms";
import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import { type Change, log } from "../history/log.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { transaction } from "../site/transaction.js";
import type { Visit } from "../site/visit.js";
import { unquoteKey } from "../values/keys.js";
import { everyRow } from "../values/rows.js";
import { nameOf } from "../values/words.js";
import { type Editor, openEditor } from "./editor.js";
import { type InlineEditor, validateInline } from "./inline-editor.js";
import { prepareInputs } from "./inputs.js";
import { type Conflict, findConflict } from "./version.js";

export interface Submission {
  readonly editor: Editor;
  /** The row as it was stored. Validation changes the editor's own. */
  readonly stored: AnyRow | undefined;
  readonly conflict: Conflict | undefined;
  readonly saved: boolean;
}

const labelsOf = (form: AnyModelForm, names: readonly string[]): string[] =>
  names.map((name) => (form.field(name).label as { toString(): string }).toString());

async function saveInline({ admin, formset }: InlineEditor): Promise<Change[]> {
  const about = (row: AnyRow): { name: string; object: string } => ({
    name: admin.meta.verboseName,
    object: nameOf(row),
  });
  const deleted = formset.deletedForms.map(({ instance }) => ({ deleted: about(instance) }));
  await formset.save();
  const formOf = (row: AnyRow): AnyModelForm => formset.forms.find((form) => form.instance === row)!;
  return [
    ...formset.newObjects.map((row) => ({ added: about(row) })),
    ...formset.changedObjects.map(([row, names]) => ({
      changed: { ...about(row), fields: labelsOf(formOf(row), names) },
    })),
    ...deleted,
  ];
}

async function write(visit: Visit, { admin: { meta, options }, form, inlines, isNew }: Editor): Promise<void> {
  const fields = labelsOf(form, await form.changedData());
  const context = { ...visit.context, isNew, form };
  await options.beforeSave?.(form.instance, context);
  const row = await form.save();
  const changed = fields.length > 0 ? [{ changed: { fields } }] : [];
  const message: Change[] = isNew ? [{ added: {} }] : changed;
  for (const inline of inlines) message.push(...(await saveInline(inline)));
  await options.afterSave?.(row, context);
  await log(visit, isNew ? "added" : "changed", { meta, rows: [row], message });
}

/** Gives false, with the errors on the forms and nothing written, if a hook or the database refuses. */
async function tryWrite(visit: Visit, editor: Editor): Promise<boolean> {
  try {
    await transaction(editor.admin.meta, () => write(visit, editor));
    return true;
  } catch (error) {
    if (error instanceof InvalidFormError) return false;
    if (!(error instanceof ValidationError)) throw error;
    for (const [name, errors] of Object.entries(error.fieldErrors ?? { "": error.errors }))
      editor.form.addError(Object.hasOwn(editor.form.fields, name) ? name : null, new ValidationError(errors));
    return false;
  }
}

/**
 * Validates and saves a posted page. The row is locked before it is read, so that of two people who save at once, the
 * second is checked against what the first has written.
 */
export function submit(visit: Visit, admin: ModelAdmin, key: string | undefined, data: FormData): Promise<Submission> {
  const { meta } = admin;
  return transaction(meta, async ({ alias }) => {
    let [stored, row, conflict]: [AnyRow?, AnyRow?, Conflict?] = [];
    if (key !== undefined) {
      const pk = unquoteKey(meta.pk, key);
      if (pk !== undefined) await everyRow(meta).using(alias).filter({ pk }).orderBy().selectForUpdate();
      stored = await visit.find(meta, key, alias);
      await visit.require("change", meta, stored);
      conflict = await findConflict(await openEditor(visit, admin, stored, { lockOn: alias }), data);
      row = await visit.find(meta, key, alias);
    }
    const editor = await openEditor(visit, admin, row, { data });
    for (const group of editor.groups.values()) await prepareInputs(visit, group, data);
    const results = [await editor.form.isValid()];
    for (const inline of editor.inlines) results.push(await validateInline(visit, inline));
    const saved = !conflict && results.every(Boolean) && (await tryWrite(visit, editor));
    return { editor, stored, conflict, saved };
  });
}
