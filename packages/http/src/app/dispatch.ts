import { Http404, quoted } from "../errors.js";
import { type HttpRequest, stateOf } from "../request/request.js";
import { HttpResponsePermanentRedirect } from "../response/redirects.js";
import type { HttpResponse } from "../response/response.js";
import { csrfCheck, needsCsrfCheck } from "../security/csrf.js";
import type { View, ViewResult } from "../view.js";
import type { AppOptions } from "./options.js";

/** The innermost layer: it guards the matched view and calls it. */
export function dispatcher({
  routes,
  appendSlash = true,
  csrf = {},
}: AppOptions): (request: HttpRequest) => ViewResult {
  const checkCsrf = csrf && csrfCheck(csrf);

  function unmatched(request: HttpRequest, isRead: boolean): HttpResponse {
    const { path, fullPath } = request;
    if (!appendSlash || path.endsWith("/") || !routes.resolve(`${path}/`)) {
      throw new Http404(`No route matches ${quoted(path)}.`);
    }
    // Two leading slashes would name another host.
    const location = fullPath.replace(/^\/\//, "/%2F").replace(/\?|$/, "/$&");
    return new HttpResponsePermanentRedirect(location, { preserveRequest: !isRead });
  }

  return (request) => {
    const match = request.resolverMatch;
    const isRead = request.method === "GET" || request.method === "HEAD";
    if (!match) return unmatched(request, isRead);
    const view = match.view as View;
    if (isRead) return view(request, match.params);
    stateOf(request).body.checkDeclaredSize();
    if (!checkCsrf || !needsCsrfCheck(request, view)) return view(request, match.params);
    return checkCsrf(request).then(() => view(request, match.params));
  };
}
