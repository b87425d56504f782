import {
  type HttpRequest,
  type HttpResponse,
  HttpResponseRedirect,
  type MaybePromise,
  render,
  requireHttpMethods,
  resolveUrl,
  type View,
} from "@quintette/http";
import { reverseName, routeExists } from "@quintette/urls";

export interface PageOptions {
  /** Replaces the page's template. */
  template?: string;
  /** More variables for it. */
  context?: (request: HttpRequest) => MaybePromise<object>;
}

export interface FormPageOptions<Form> extends PageOptions {
  /** A subclass of the page's form. */
  form?: Form;
  /** Where a success leads: a path or a route's name. */
  successUrl?: string;
}

/** Renders `registration/<name>.html`, or the template of the options. No cache may keep any of these pages. */
export async function renderPage(
  request: HttpRequest,
  name: string,
  { template = `registration/${name}.html`, context }: PageOptions,
  variables: object = {},
): Promise<HttpResponse> {
  const all = { loginUrl: () => request.loginUrl, ...variables, ...(await context?.(request)) };
  return render(request, template, all, { headers: { "cache-control": "no-store" } });
}

export function formPage<Params = object>(
  view: (request: HttpRequest, data: FormData | undefined, params: Params) => Promise<HttpResponse>,
): View<Params> {
  return requireHttpMethods(["GET", "POST"], async (request, params) =>
    view(request, request.method === "POST" ? await request.formData() : undefined, params),
  );
}

/** The name of one of this package's routes: in the namespace of the current page if it is there, else in `auth`. */
export function siblingName(request: HttpRequest, name: string): string {
  const namespace = request.resolverMatch?.namespace;
  const own = namespace ? `${namespace}:${name}` : name;
  return routeExists(own) ? own : `auth:${name}`;
}

export function siblingUrl(request: HttpRequest, name: string, kwargs?: Record<string, string>): string {
  return reverseName(siblingName(request, name), { kwargs });
}

export function onward(request: HttpRequest, successUrl: string | undefined, sibling: string): HttpResponse {
  return new HttpResponseRedirect(successUrl === undefined ? siblingUrl(request, sibling) : resolveUrl(successUrl));
}

/** Undefined on a site that has no password reset. */
export function passwordResetUrl(request: HttpRequest): string | undefined {
  return routeExists(siblingName(request, "passwordReset")) ? siblingUrl(request, "passwordReset") : undefined;
}
