import { inspect } from "node:util";
import { andThen } from "../maybe-promise.js";
import { stateOf } from "../request/request.js";
import { JsonResponse } from "../response/json.js";
import { iriToUri } from "../response/percent-encode.js";
import { HttpResponsePermanentRedirect } from "../response/redirects.js";
import { csrfCookie } from "../security/csrf.js";
import { securityHeaders } from "../security/headers.js";
import type { Logger } from "../settings.js";
import type { Middleware } from "../view.js";
import type { AppOptions, HealthOptions } from "./options.js";

function requestLog(logger: Logger): Middleware {
  return (request, next) => {
    const started = performance.now();
    return andThen(next(request), (response) => {
      const took = (performance.now() - started).toFixed(1);
      logger.info(
        `${new Date().toISOString()} ${request.method} ${iriToUri(request.fullPath)} ${response.status} ${took} ms`,
      );
      return response;
    });
  };
}

function healthRoute({ path = "/healthz", check }: HealthOptions, logger: Logger): Middleware {
  async function answer(): Promise<JsonResponse> {
    let healthy = false;
    try {
      healthy = (await check?.()) !== false;
    } catch (error) {
      logger.error(`The health check failed: ${inspect(error)}`);
    }
    const headers = { "cache-control": "no-store" };
    return new JsonResponse({ status: healthy ? "ok" : "unavailable" }, { status: healthy ? 200 : 503, headers });
  }
  return (request, next) => (request.path === path ? answer() : next(request));
}

/** Refuses a foreign host or a malformed URL before any of the project's code sees it. */
function admission(httpsRedirect: boolean): Middleware {
  return (request, next) => {
    const { host } = request;
    const { urlError } = stateOf(request);
    if (urlError) throw urlError;
    if (!httpsRedirect || request.isSecure) return next(request);
    const preserveRequest = request.method !== "GET" && request.method !== "HEAD";
    return new HttpResponsePermanentRedirect(`https://${host}${request.fullPath}`, { preserveRequest });
  };
}

/** The layers outside the project's own, outermost first. */
export function builtInLayers(options: AppOptions, logger: Logger): Middleware[] {
  const { health = false, securityHeaders: headers = {}, csrf = {} } = options;
  return [
    health && healthRoute(health === true ? {} : health, logger),
    options.requestLog && requestLog(logger),
    headers && securityHeaders(headers),
    csrf && csrfCookie(csrf),
    admission(options.httpsRedirect ?? false),
    options.staticFiles?.middleware,
  ].filter((layer) => typeof layer === "function");
}
