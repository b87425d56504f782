export { createApp, type HttpApp } from "./app/create-app.js";
export type { AppOptions, HealthOptions } from "./app/options.js";
export {
  BadRequest,
  BadSignature,
  Http404,
  HttpError,
  HttpUsageError,
  PermissionDenied,
  SuspiciousOperation,
} from "./errors.js";
export { andThen, type MaybePromise } from "./maybe-promise.js";
export { requireGet, requireHttpMethods, requirePost } from "./method-guards.js";
export { getListOr404, getObjectOr404 } from "./or-404.js";
export { usedMember, withRequestMembers } from "./request/members.js";
export { HttpRequest } from "./request/request.js";
export type { Cookie, CookieOptions } from "./response/cookies.js";
export { JsonResponse } from "./response/json.js";
export { HttpResponsePermanentRedirect, HttpResponseRedirect } from "./response/redirects.js";
export { HttpResponse, type ResponseOptions } from "./response/response.js";
export {
  HttpResponseBadRequest,
  HttpResponseForbidden,
  HttpResponseGone,
  HttpResponseNotAllowed,
  HttpResponseNotFound,
  HttpResponseNotModified,
  HttpResponseServerError,
} from "./response/statuses.js";
export { FileResponse, StreamingHttpResponse } from "./response/streaming.js";
export { csrfExempt, type CsrfOptions } from "./security/csrf.js";
export type { SecurityHeaderOptions } from "./security/headers.js";
export { urlHasAllowedHostAndScheme } from "./security/safe-redirect.js";
export { Signer } from "./security/signer.js";
export { type RunningServer, serve, type ServeOptions } from "./server/serve.js";
export type { Limits, Logger } from "./settings.js";
export { redirect, render, resolveUrl } from "./shortcuts.js";
export { serveFile } from "./static/serve-file.js";
export { StaticFiles, type StaticFilesOptions } from "./static/static-files.js";
export type { Middleware, Next, Renderer, View } from "./view.js";
