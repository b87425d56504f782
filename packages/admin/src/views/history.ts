import { getContentType } from "@quintette/auth";
import type { HttpResponse } from "@quintette/http";
import { Paginator } from "@quintette/pagination";
import { LogEntry } from "../history/log-entry.js";
import { describeEntry } from "../history/log.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { pageLinks, renderPage } from "../site/page.js";
import type { Visit } from "../site/visit.js";
import { formatInstant } from "../values/display.js";
import { valueText } from "../values/keys.js";
import { nameOf } from "../values/words.js";

const PER_PAGE = 50;

/** The names of the inline models all of whose rows the user may see. An entry holds a label, and no key to ask about. */
async function openInlines(visit: Visit, admin: ModelAdmin): Promise<Set<string>> {
  const names = new Set<string>();
  for (const { meta, options } of admin.inlines()) {
    if (!options.queryset && !visit.isRestricted(meta) && (await visit.may("view", meta))) names.add(meta.verboseName);
  }
  return names;
}

export async function historyView(visit: Visit, admin: ModelAdmin, key: string): Promise<HttpResponse> {
  const { meta } = admin;
  await visit.require("view", meta);
  const row = await visit.find(meta, key);
  const all = LogEntry.objects.filter({ contentType: await getContentType(meta.model), objectId: valueText(row.pk) });
  const page = await new Paginator(all.selectRelated("user"), { perPage: PER_PAGE }).getPage(
    visit.request.query.get("p"),
  );
  const open = await openInlines(visit, admin);
  const entries = page.objectList.map((entry) => ({
    time: formatInstant(entry.actionTime),
    user: entry.user.getUsername(),
    text: describeEntry(entry, (name) => visit.user.isSuperuser || open.has(name) || entry.user.equals(visit.user)),
  }));
  const pages = pageLinks(page, (number) => visit.url("history", meta, row, { ...visit.cameFrom, p: String(number) }));
  return renderPage(visit, "history", {
    title: `History of “${nameOf(row)}”`,
    meta,
    beneath: row,
    context: { row, entries, pages },
  });
}
