import { Http404, type HttpResponse } from "@quintette/http";
import { untyped } from "@quintette/models";
import { LogEntry } from "../history/log-entry.js";
import { appsFor, renderPage } from "../site/page.js";
import type { Visit } from "../site/visit.js";
import { formatInstant } from "../values/display.js";

const RECENT = 10;

/** The user's own latest changes. */
async function recentChanges(visit: Visit): Promise<object[]> {
  const own = LogEntry.objects.filter({ user: untyped(visit.user).pk as number });
  const shown: object[] = [];
  for (const entry of await own.selectRelated("contentType").slice(0, RECENT)) {
    const { contentType, objectId: pk, actionFlag } = entry;
    const meta = [...visit.site.admins.keys()].find(
      ({ appLabel, name }) => appLabel === contentType?.appLabel && name.toLowerCase() === contentType.model,
    );
    const canOpen = meta && pk !== null && actionFlag !== 3 && (await visit.may("view", meta));
    shown.push({
      label: entry.objectRepr,
      url: canOpen ? visit.url("change", meta, { pk }) : undefined,
      action: entry.display("actionFlag"),
      kind: meta?.verboseName ?? contentType?.model ?? "",
      time: formatInstant(entry.actionTime),
    });
  }
  return shown;
}

/** The front page, or that of one app. */
export async function indexView(visit: Visit, app?: string): Promise<HttpResponse> {
  const apps = (await appsFor(visit)).filter(({ name }) => name === (app ?? name));
  if (app === undefined)
    return renderPage(visit, "index", {
      title: "Home",
      context: { apps, recent: await recentChanges(visit), breadcrumbs: [] },
    });
  if (!apps[0]) throw new Http404("The admin has no such page.");
  return renderPage(visit, "index", { title: apps[0].label, context: { apps, recent: undefined } });
}
