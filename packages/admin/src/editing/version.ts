import { createHash } from "node:crypto";
import type { AnyModelForm } from "@quintette/forms/model";
import type { AnyRow } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { display } from "../values/display.js";
import { valueText } from "../values/keys.js";
import { capitalize } from "../values/words.js";
import type { Editor } from "./editor.js";

/** Something that a save could overwrite: a field of the form, or an inline. */
interface Part {
  readonly label: string;
  readonly hash: string;
  readonly field?: ModelField;
}

export interface Conflict {
  /** Sending this version overwrites. */
  readonly version: string;
  readonly changes: { label: string; now?: string | object }[];
}

const hashOf = (state: unknown): string =>
  createHash("sha256").update(JSON.stringify(state)).digest("base64url").slice(0, 12);

const writable = (form: AnyModelForm): ModelField[] =>
  form.instance.constructor.meta.fields.filter(({ name }) => Object.hasOwn(form.fields, name));

async function stateOf(form: AnyModelForm, field: ModelField): Promise<unknown> {
  if (field.concrete) {
    const value = form.instance[field.attname];
    return value === null || field.storage.kind === "json" ? value : valueText(value);
  }
  // The form loads these once, so the version is of the very links that the page shows.
  const links = (await form.field(field.name).initial()) as unknown[];
  return links.map((link) => valueText(field.keyOf(link))).sort();
}

/** Fields that the page cannot write, such as a counter, play no part. */
async function partsOf({ form, inlines }: Editor): Promise<Part[]> {
  const parts: Part[] = [];
  for (const field of writable(form))
    parts.push({ label: capitalize(field.verboseName), hash: hashOf(await stateOf(form, field)), field });
  for (const { admin, formset } of inlines) {
    const rows: string[] = [];
    for (const each of formset.initialForms) {
      const state: unknown[] = [valueText(each.instance.pk)];
      for (const field of writable(each)) state.push(await stateOf(each, field));
      rows.push(hashOf(state));
    }
    parts.push({ label: admin.title, hash: hashOf(rows.sort()) });
  }
  return parts;
}

const joined = (parts: readonly Part[]): string => ["v", ...parts.map(({ hash }) => hash)].join(".");

/** Stands for what an unbound editor shows. It needs no column, so it sees changes made by any program. */
export async function versionOf(editor: Editor): Promise<string> {
  return joined(await partsOf(editor));
}

async function presentValue(row: AnyRow, field: ModelField | undefined): Promise<string | object | undefined> {
  return field && display(await row[field.name], field.concrete ? field : undefined, 200);
}

/** What has changed since the page was shown, unless the user has agreed to overwrite just that. */
export async function findConflict(current: Editor, data: FormData): Promise<Conflict | undefined> {
  const parts = await partsOf(current);
  const [version, sent] = [joined(parts), data.get("_version")];
  if (sent === version || data.get("_overwrite") === version) return undefined;
  const seen = typeof sent === "string" ? sent.split(".").slice(1) : [];
  const changed = seen.length === parts.length ? parts.filter(({ hash }, index) => hash !== seen[index]) : [];
  const changes: Conflict["changes"] = [];
  for (const { label, field } of changed)
    changes.push({ label, now: await presentValue(current.form.instance, field) });
  return { version, changes };
}
