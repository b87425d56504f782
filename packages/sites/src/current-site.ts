import { HttpError, type HttpRequest, type Middleware, withRequestMembers } from "@quintette/http";
import { Site } from "./site.js";

declare module "@quintette/http" {
  interface HttpRequest {
    /** The current site, which `siteMiddleware` adds. It is looked up on first use. */
    site: Promise<Site>;
  }
}

const DOMAINS_LISTED = 10;

/** There is no such site. In a view it gives a 404 for an unknown host, and a 500 for an unknown id. */
export class SiteNotFound extends HttpError {
  constructor(status: 404 | 500, message: string) {
    super(status, message, { code: "site_not_found" });
  }
}

async function notFound(status: 404 | 500, wanted: string): Promise<SiteNotFound> {
  const sites = await Site.objects.slice(0, DOMAINS_LISTED);
  const fix =
    sites.length === 0
      ? "There are no sites: run quintette migrate, which adds the first."
      : `Add one, or use one of these: ${sites.map(({ id, domain }) => `${domain} (id ${id})`).join(", ")}.`;
  return new SiteNotFound(status, `No site has ${wanted}. ${fix}`);
}

async function siteById(id: number): Promise<Site> {
  const site = await Site.objects.filter({ id }).first();
  if (site) return site;
  throw await notFound(500, `the id ${id}`);
}

async function siteByHost(host: string): Promise<Site> {
  const [first, second] = await Site.objects.slice(0, 2);
  if (first && !second) return first;
  for (const domain of new Set([host, host.replace(/\.?(:\d+)?$/, "")])) {
    const site = await Site.objects.filter({ domain__iexact: domain }).first();
    if (site) return site;
  }
  throw await notFound(404, `the domain "${host}"`);
}

/**
 * The site of a request, or outside a request the one with an `id` or a `host`. A request's site is `request.site` where
 * `siteMiddleware` is in use, and otherwise that of its host. A lone site answers for every host.
 *
 * @example
 * const site = await getCurrentSite(request);
 * const main = await getCurrentSite({ id: 1 });
 */
export function getCurrentSite(source: HttpRequest | { id: number } | { host: string }): Promise<Site> {
  if ("site" in source) return source.site;
  return "host" in source ? siteByHost(source.host) : siteById(source.id);
}

export interface SiteOptions {
  /** The id of the site that this process serves, as Django's `SITE_ID`. Default: each request's host decides. */
  id?: number;
}

/**
 * Gives requests `site`, a promise of the current site that costs nothing until it is used.
 *
 * @example
 * defineProject({ apps: [sitesApp], routes, middleware: [siteMiddleware({ id: 1 })] });
 */
export function siteMiddleware({ id }: SiteOptions = {}): Middleware {
  return withRequestMembers({ site: ({ host }) => (id === undefined ? siteByHost(host) : siteById(id)) });
}
