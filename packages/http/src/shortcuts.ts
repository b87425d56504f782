import { type ReverseArguments, reverseName, type ReverseOptions, routeExists, type RouteName } from "@quintette/urls";
import { HttpUsageError } from "./errors.js";
import { andThen, type MaybePromise } from "./maybe-promise.js";
import { type HttpRequest, stateOf } from "./request/request.js";
import { HttpResponsePermanentRedirect, HttpResponseRedirect } from "./response/redirects.js";
import { HttpResponse, type ResponseOptions } from "./response/response.js";

/**
 * Renders a template with the app's renderer. Of several names, the first that exists is used.
 *
 * @example
 * return render(request, "blog/post_detail.html", { post });
 */
export function render(
  request: HttpRequest,
  name: string | readonly string[],
  context: object = {},
  options?: ResponseOptions,
): MaybePromise<HttpResponse> {
  const { renderer } = stateOf(request).settings.options;
  if (!renderer) {
    throw new HttpUsageError(
      "missing_renderer",
      `Cannot render "${String(name)}". Give createApp a renderer, such as an Engine.`,
    );
  }
  return andThen(renderer.render(name, context, request), (content) => new HttpResponse(content, options));
}

export interface RedirectOptions {
  /** 301 in place of 302. */
  permanent?: boolean;
  /** Has the client repeat the method and body: 307 or 308. */
  preserveRequest?: boolean;
}

/** Anything that knows its own URL, as a model's row may. */
export interface HasUrl {
  getAbsoluteUrl(): string;
}

/** A literal with no slash or dot can only be meant as a route's name. */
type Location<To> = To extends HasUrl | URL | `${string}${"/" | "."}${string}` ? To : string extends To ? To : never;
type Params = Record<string, unknown> | readonly unknown[];

/**
 * The URL of a row, a route name or a path. It suits settings such as `loginUrl`, which may be either of the last two.
 *
 * @example
 * resolveUrl("auth:login"); // "/accounts/login/"
 * resolveUrl("/login/"); // "/login/"
 */
export function resolveUrl(to: string | URL | HasUrl, params?: Params, options?: ReverseOptions): string {
  if (typeof to !== "string") return to instanceof URL ? to.href : to.getAbsoluteUrl();
  if (/^\.\.?\//.test(to) || (/[/.]/.test(to) && !routeExists(to))) return to;
  return reverseName(
    to,
    Array.isArray(params) ? { args: params, ...options } : { kwargs: params as Record<string, unknown>, ...options },
  );
}

/**
 * Redirects to a row, a named route or a path. Text with a slash or a dot is a path, unless a route has that name.
 *
 * @example
 * redirect(post, { permanent: true });
 * redirect("blog:postDetail", { pk: 12 });
 * redirect("/thanks/");
 */
export function redirect<To extends string | URL | HasUrl>(
  to: Location<To>,
  options?: RedirectOptions,
): HttpResponseRedirect;
export function redirect<Name extends RouteName>(
  name: Name,
  ...rest: ReverseArguments<Name, ReverseOptions & RedirectOptions>
): HttpResponseRedirect;
export function redirect(to: string | URL | HasUrl, second?: unknown, third?: object): HttpResponseRedirect {
  const isRoute = typeof to === "string" && routeExists(to);
  const { permanent, preserveRequest }: RedirectOptions = (isRoute ? third : (second as object | undefined)) ?? {};
  const url = resolveUrl(to, second as Params | undefined, third);
  return new (permanent ? HttpResponsePermanentRedirect : HttpResponseRedirect)(url, { preserveRequest });
}
