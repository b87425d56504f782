import { basename } from "node:path/posix";
import { StorageError, StoredFile } from "@quintette/fields";
import { FileResponse, Http404, type HttpResponse } from "@quintette/http";
import { isStored } from "@quintette/models/registry";
import { openEditor } from "../editing/editor.js";
import { slotsOf } from "../editing/layout.js";
import { imageType } from "../editing/widgets.js";
import type { ModelAdmin } from "../site/model-admin.js";
import type { Visit } from "../site/visit.js";
import { quoteKey } from "../values/keys.js";

/** A file of a row or of one of its inlines' rows, if the row's page shows that field to this user. */
async function findFile(visit: Visit, admin: ModelAdmin, key: string): Promise<unknown> {
  const { query } = visit.request;
  const editor = await openEditor(visit, admin, await visit.find(admin.meta, key));
  const inline = editor.inlines.find((each) => each.admin.prefix === query.get("inline"));
  const [form, sections] = query.has("inline")
    ? ([...(inline?.sections ?? [])].find(
        ([{ instance }]) => isStored(instance) && quoteKey(instance.pk) === query.get("row"),
      ) ?? [])
    : [editor.form, editor.sections];
  const slot = slotsOf(sections ?? []).find(({ name }) => name === query.get("field"));
  return slot && form?.instance[slot.name];
}

export async function fileView(visit: Visit, admin: ModelAdmin, key: string): Promise<HttpResponse> {
  await visit.require("view", admin.meta);
  const file = await findFile(visit, admin, key);
  if (!(file instanceof StoredFile) || !file.name) throw new Http404("There is no such file.");
  const type = imageType(file.name);
  try {
    const headers = { "content-security-policy": "sandbox", "content-length": String(await file.size()) };
    const options = {
      filename: basename(file.name),
      asAttachment: !type,
      contentType: type ?? "application/octet-stream",
    };
    return new FileResponse(await file.open(), { ...options, headers });
  } catch (error) {
    throw error instanceof StorageError ? new Http404("That file is no longer in the storage.") : error;
  }
}
