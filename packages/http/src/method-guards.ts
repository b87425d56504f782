import { HttpResponseNotAllowed } from "./response/statuses.js";
import type { View } from "./view.js";

/**
 * Answers 405 to any other method. A view that takes GET also takes HEAD.
 *
 * @example
 * const contact = requireHttpMethods(["GET", "POST"], (request) => render(request, "contact.html"));
 */
export function requireHttpMethods<Params = object>(methods: readonly string[], view: View<Params>): View<Params> {
  const upper = methods.map((method) => method.toUpperCase());
  const allowed = [...new Set(upper.flatMap((method) => (method === "GET" ? [method, "HEAD"] : method)))];
  const refusal = `This address takes only ${allowed.join(", ")}.\n`;
  return (request, params) =>
    allowed.includes(request.method)
      ? view(request, params)
      : new HttpResponseNotAllowed(allowed, refusal, { contentType: "text/plain; charset=utf-8" });
}

/**
 * Answers 405 to all but GET and HEAD.
 *
 * @example
 * const about = requireGet((request) => render(request, "about.html"));
 */
export function requireGet<Params = object>(view: View<Params>): View<Params> {
  return requireHttpMethods(["GET"], view);
}

/**
 * Answers 405 to all but POST.
 *
 * @example
 * const subscribe = requirePost(() => redirect("/thanks/"));
 */
export function requirePost<Params = object>(view: View<Params>): View<Params> {
  return requireHttpMethods(["POST"], view);
}
