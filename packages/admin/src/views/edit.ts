import { type HttpResponse, HttpResponseRedirect } from "@quintette/http";
import type { AnyRow } from "@quintette/models";
import { type Editor, openEditor } from "../editing/editor.js";
import { prepareInputs } from "../editing/inputs.js";
import { presentEditor } from "../editing/present.js";
import { submit } from "../editing/save.js";
import { type Conflict, versionOf } from "../editing/version.js";
import { isKind } from "../ready/kinds.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { renderPage } from "../site/page.js";
import type { Visit } from "../site/visit.js";
import { capitalize, nameOf } from "../values/words.js";

async function siteUrlOf(
  visit: Visit,
  { options: { viewOnSite } }: ModelAdmin,
  row: AnyRow,
): Promise<string | undefined> {
  if (viewOnSite === false) return undefined;
  const own = row.getAbsoluteUrl as (() => string) | undefined;
  let url: string | undefined;
  try {
    url = viewOnSite ? await viewOnSite(row, visit.context) : own?.call(row);
  } catch (error) {
    // A row whose address cannot be made must still open, so that it can be put right.
    if ((error as { code?: unknown }).code !== "no_reverse_match") throw error;
  }
  return url && /^(?:\/|https?:\/\/)/i.test(url) ? url : undefined;
}

async function rowLinks(visit: Visit, { admin, editable, pages }: Editor, row: AnyRow): Promise<object> {
  const { meta } = admin;
  const url = (name: string): string => visit.url(name, meta, row, visit.cameFrom);
  return {
    self: visit.url("change", meta, row, { ...visit.cameFrom, ...pages }),
    history: url("history"),
    site: await siteUrlOf(visit, admin, row),
    delete: (await visit.may("delete", meta, row)) ? url("delete") : undefined,
    password: editable && isKind(meta, "auth.User") ? url("password") : undefined,
  };
}

async function show(
  visit: Visit,
  editor: Editor,
  row: AnyRow | undefined,
  state: { version: unknown; conflict?: Conflict },
): Promise<HttpResponse> {
  const { meta } = editor.admin;
  const context = {
    ...(await presentEditor(visit, editor, row)),
    ...state,
    row,
    action: visit.request.fullPath,
    editable: editor.editable,
    links: row && (await rowLinks(visit, editor, row)),
    canAdd: await visit.may("add", meta),
    canView: await visit.may("view", meta),
  };
  const title = row ? nameOf(row) : `Add ${meta.verboseName}`;
  return renderPage(visit, "form", { title, meta, context, status: state.conflict ? 409 : 200 });
}

async function nextUrl(visit: Visit, { admin: { meta }, form, isNew, pages }: Editor, data: FormData): Promise<string> {
  const row = form.instance;
  if (data.has("_addanother") && (await visit.may("add", meta)))
    return visit.url("add", meta, undefined, visit.cameFrom);
  // A new user has little more than a name so far.
  const stays = data.has("_continue") || (isNew && isKind(meta, "auth.User"));
  const canStay = stays && (await visit.may("view", meta)) && (await visit.rows(meta).filter({ pk: row.pk }).exists());
  return canStay ? visit.url("change", meta, row, { ...visit.cameFrom, ...pages }) : visit.listUrl(meta);
}

/** The page that adds a row, or with a key the one that shows and changes it. */
export async function editView(visit: Visit, admin: ModelAdmin, key?: string): Promise<HttpResponse> {
  const { meta } = admin;
  await visit.require(key === undefined ? "add" : "view", meta);
  if (visit.request.method !== "POST") {
    const row = key === undefined ? undefined : await visit.find(meta, key);
    const editor = await openEditor(visit, admin, row);
    for (const group of editor.groups.values()) await prepareInputs(visit, group);
    return show(visit, editor, row, { version: row ? await versionOf(editor) : "" });
  }
  const data = await visit.request.formData();
  const { editor, stored, conflict, saved } = await submit(visit, admin, key, data);
  if (!saved)
    return show(visit, editor, stored, {
      version: data.get(data.has("_overwrite") && !conflict ? "_overwrite" : "_version") ?? "",
      conflict,
    });
  const done = editor.isNew ? "added" : "saved";
  visit.request.messages.success(`${capitalize(meta.verboseName)} “${nameOf(editor.form.instance)}” was ${done}.`);
  return new HttpResponseRedirect(await nextUrl(visit, editor, data));
}
