import { type HttpResponse, HttpResponseRedirect } from "@quintette/http";
import { type AnyRow, IntegrityError, type ModelMeta } from "@quintette/models";
import { type DeletionPlan, planDeletion } from "../editing/deletion.js";
import { log } from "../history/log.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { renderPage } from "../site/page.js";
import { transaction } from "../site/transaction.js";
import type { Visit } from "../site/visit.js";
import { everyRow } from "../values/rows.js";
import { countOf, nameOf } from "../values/words.js";

interface Deletion {
  load(): Promise<AnyRow[]>;
  readonly confirmed: boolean;
  /** What the page must post back. */
  readonly inputs: readonly object[];
  /** Where to go afterwards. */
  readonly backUrl: string;
  /** The row whose own page this is. */
  readonly beneath?: AnyRow;
}

async function remove(visit: Visit, meta: ModelMeta, rows: AnyRow[]): Promise<void> {
  await log(visit, "deleted", { meta, rows });
  // One by one where the model's class has a delete() of its own, which a queryset would pass over.
  if (meta.model.prototype.delete === plainDelete(meta))
    await everyRow(meta)
      .filter({ pk__in: rows.map((row) => row.pk) })
      .delete();
  else for (const row of rows) await row.delete();
}

/** The `delete` that every model starts with. */
function plainDelete(meta: ModelMeta): unknown {
  let method: unknown;
  for (let holder: unknown = meta.model.prototype; holder; holder = Object.getPrototypeOf(holder))
    method = Object.getOwnPropertyDescriptor(holder, "delete")?.value ?? method;
  return method;
}

/** Asks, or once confirmed checks again and deletes, in one transaction. */
export async function deleteRows(visit: Visit, meta: ModelMeta, deletion: Deletion): Promise<HttpResponse> {
  const { confirmed, inputs, backUrl, beneath } = deletion;
  const { messages } = visit.request;
  const attempt = async (): Promise<{ subject: string; plan: DeletionPlan }> => {
    const rows = await deletion.load();
    const subject = rows.length === 1 ? `the ${meta.verboseName} “${nameOf(rows[0]!)}”` : countOf(rows.length, meta);
    const plan = await planDeletion(visit, rows);
    if (confirmed && plan.refusals.length === 0) await remove(visit, meta, rows);
    return { subject, plan };
  };
  try {
    const { subject, plan } = await (confirmed ? transaction(meta, attempt) : attempt());
    const refused = plan.refusals.length > 0;
    if (refused || !confirmed) {
      const cancelUrl =
        beneath && (await visit.may("view", meta)) ? visit.url("change", meta, beneath, visit.cameFrom) : backUrl;
      const title = refused ? `Cannot delete ${subject}` : `Delete ${subject}?`;
      return await renderPage(visit, "delete", {
        title,
        meta,
        beneath,
        status: confirmed ? 409 : 200,
        context: { plan, inputs, cancelUrl },
      });
    }
    messages.success(`Deleted ${subject}.`);
  } catch (error) {
    if (!(error instanceof IntegrityError) || error.code !== "foreign_key_violation") throw error;
    messages.error("Nothing was deleted, because the database has other rows that depend on it.");
  }
  return new HttpResponseRedirect(backUrl);
}

export async function deleteView(visit: Visit, { meta }: ModelAdmin, key: string): Promise<HttpResponse> {
  await visit.require("delete", meta);
  const row = await visit.find(meta, key);
  await visit.require("delete", meta, row);
  return deleteRows(visit, meta, {
    load: async () => [await visit.find(meta, key)],
    confirmed: visit.request.method === "POST",
    inputs: [],
    backUrl: await visit.listUrl(meta),
    beneath: row,
  });
}
