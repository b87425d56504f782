import { type HttpResponse, render } from "@quintette/http";
import type { AnyRow, ModelMeta } from "@quintette/models";
import type { Page } from "@quintette/pagination";
import { capitalize, labelFrom, nameOf } from "../values/words.js";
import { adminUrl, type Visit } from "./visit.js";

export interface Link {
  readonly label: string;
  /** Absent for something that is named but cannot be opened. */
  readonly url?: string;
  readonly current?: boolean;
}

interface AppLinks extends Link {
  readonly name: string;
  readonly models: (Link & { addUrl?: string; singular: string })[];
}

const byLabel = (first: Link, second: Link): number => first.label.localeCompare(second.label, "en");

const appTitle = (name: string): string => (name === "auth" ? "Accounts" : labelFrom(name));

/** The models that the user may list or add to, by app. */
export async function appsFor(visit: Visit, current?: ModelMeta): Promise<AppLinks[]> {
  const apps = new Map<string, AppLinks>();
  for (const meta of visit.site.admins.keys()) {
    const addUrl = (await visit.may("add", meta)) ? visit.url("add", meta) : undefined;
    const url = (await visit.may("view", meta)) ? visit.url("list", meta) : addUrl;
    if (!url) continue;
    const name = meta.appLabel;
    if (!apps.has(name))
      apps.set(name, {
        name,
        label: appTitle(name),
        url: adminUrl(visit.request, "appIndex", { app: name }),
        models: [],
      });
    const label = capitalize(meta.verboseNamePlural);
    apps.get(name)!.models.push({ label, singular: meta.verboseName, url, addUrl, current: meta === current });
  }
  return [...apps.values()].map((app) => ({ ...app, models: app.models.sort(byLabel) })).sort(byLabel);
}

/** The links to the pages around one. A gap has no URL. */
export function pageLinks(page: Page<unknown>, urlOf: (number: number) => string): Link[] {
  if (!page.hasOtherPages) return [];
  return page.getElidedPageRange({ onEachSide: 2, onEnds: 1 }).map((number) => ({
    label: String(number),
    url: typeof number === "number" ? urlOf(number) : undefined,
    current: number === page.number,
  }));
}

export interface PageSpec {
  readonly title: string;
  /** The model that the page is about. Its app's and its own templates come before the general one. */
  readonly meta?: ModelMeta;
  /** The row that the page is beneath, in the breadcrumbs. */
  readonly beneath?: AnyRow;
  readonly status?: number;
  readonly context?: object;
}

async function breadcrumbs(visit: Visit, template: string, { meta, beneath }: PageSpec): Promise<Link[]> {
  const crumbs: Link[] = [{ label: "Home", url: adminUrl(visit.request, "index") }];
  if (!meta || !(await visit.may("view", meta))) return crumbs;
  crumbs.push({ label: appTitle(meta.appLabel), url: adminUrl(visit.request, "appIndex", { app: meta.appLabel }) });
  if (template !== "list") crumbs.push({ label: capitalize(meta.verboseNamePlural), url: await visit.listUrl(meta) });
  if (beneath) crumbs.push({ label: nameOf(beneath), url: visit.url("change", meta, beneath, visit.cameFrom) });
  return crumbs;
}

export async function renderPage(visit: Visit, template: string, spec: PageSpec): Promise<HttpResponse> {
  const { request, site, user } = visit;
  const { title, meta, status, context } = spec;
  const folders = meta ? [`${meta.appLabel}/${meta.name.toLowerCase()}/`, `${meta.appLabel}/`, ""] : [""];
  const admin = {
    title: site.title,
    siteUrl: site.siteUrl,
    username: user.getUsername(),
    apps: await appsFor(visit, meta),
    ...Object.fromEntries(["index", "logout", "passwordChange"].map((name) => [`${name}Url`, adminUrl(request, name)])),
  };
  const common = { admin, title, meta, breadcrumbs: await breadcrumbs(visit, template, spec) };
  const names = folders.map((folder) => `admin/${folder}${template}.html`);
  return render(request, names, { ...common, csrfToken: request.csrfToken, ...context }, { status });
}
