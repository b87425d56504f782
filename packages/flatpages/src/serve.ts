import {
  andThen,
  Http404,
  type HttpRequest,
  type HttpResponse,
  HttpResponsePermanentRedirect,
  type Middleware,
  render,
  requireGet,
  type View,
} from "@quintette/http";
import { getCurrentSite, SiteNotFound } from "@quintette/sites";
import { markSafe } from "@quintette/templates";
import { encodePath, FlatPage } from "./flat-page.js";
import { requireLogin } from "./visitor.js";

const DEFAULT_TEMPLATE = "flatpages/default.html";

export interface FlatpageOptions {
  /** Where guests go for a page that needs a login: a path or a route's name. Default: the project's `loginUrl`. */
  loginUrl?: string;
  /** Whether `/about` redirects to the page `/about/`. Default: `true`. */
  appendSlash?: boolean;
}

async function respond(
  request: HttpRequest,
  url: string,
  { loginUrl, appendSlash = true }: FlatpageOptions,
): Promise<HttpResponse | undefined> {
  const urls = appendSlash && !url.endsWith("/") ? [url, `${url}/`] : [url];
  const pages = await FlatPage.objects.filter({ url__in: urls, sites: await getCurrentSite(request) }).orderBy("id");
  // Compared again here, since MySQL's usual collation ignores case and accents.
  const page = urls.flatMap((wanted) => pages.filter((each) => each.url === wanted))[0];
  if (!page) return undefined;
  if (page.url !== url) {
    const { path, queryString } = request;
    return new HttpResponsePermanentRedirect(encodePath(`${path}/`) + (queryString && `?${queryString}`));
  }
  const toLogin = page.registrationRequired && (await requireLogin(request, loginUrl));
  if (toLogin) return toLogin;
  const templates = page.templateName ? [page.templateName, DEFAULT_TEMPLATE] : DEFAULT_TEMPLATE;
  return render(request, templates, { flatpage: Object.assign(page, { content: markSafe(page.content) }) });
}

/**
 * A view of the current site's page at the route's `url` parameter or, without one, at the request's path.
 *
 * @example
 * patterns([path("about/", "about"), path("pages/<path:url>", "flatpage")]).bind({
 *   about: flatpageView(),
 *   flatpage: flatpageView(),
 * });
 */
export function flatpageView(options: FlatpageOptions = {}): View<{ url?: string }> {
  return requireGet(async (request, { url = request.path }: { url?: string }) => {
    const response = await respond(request, url.startsWith("/") ? url : `/${url}`, options);
    if (!response) throw new Http404(`The current site has no flat page at ${JSON.stringify(url)}.`);
    return response;
  });
}

/**
 * A middleware that answers with a flat page where the site would give a 404, so that a new page needs no route.
 *
 * @example
 * defineProject({ apps: [sitesApp, flatpagesApp], routes, middleware: [flatpageFallback()] });
 */
export function flatpageFallback(options: FlatpageOptions = {}): Middleware {
  async function fallBack(request: HttpRequest, notFound: HttpResponse): Promise<HttpResponse> {
    try {
      return (await respond(request, request.path, options)) ?? notFound;
    } catch (error) {
      if (error instanceof SiteNotFound && error.status === 404) return notFound;
      throw error;
    }
  }
  return (request, next) =>
    andThen(next(request), (response) =>
      response.status === 404 && (request.method === "GET" || request.method === "HEAD")
        ? fallBack(request, response)
        : response,
    );
}
