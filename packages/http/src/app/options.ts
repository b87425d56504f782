import type { BoundRoutes } from "@quintette/urls";
import type { MaybePromise } from "../maybe-promise.js";
import type { HttpRequest } from "../request/request.js";
import type { CsrfOptions } from "../security/csrf.js";
import type { SecurityHeaderOptions } from "../security/headers.js";
import type { Logger, RequestOptions } from "../settings.js";
import type { StaticFiles } from "../static/static-files.js";
import type { Middleware } from "../view.js";

export interface HealthOptions {
  /** Default `/healthz`. */
  path?: string;
  /** Throws or gives `false` when the site cannot serve, such as when its database is away. */
  check?: () => unknown;
}

export interface AppOptions extends RequestOptions {
  /** What `urls.bind(views)` gives. */
  routes: BoundRoutes;
  /** Layers around the views, outermost first. The built-in protections need no listing. */
  middleware?: readonly Middleware[];
  /** Shows the debug page for errors. It has no effect when `NODE_ENV` is `production`. Default false. */
  debug?: boolean;
  /** On by default. */
  csrf?: CsrfOptions | false;
  /** On by default. */
  securityHeaders?: SecurityHeaderOptions | false;
  /** Redirects a path that matches only with a final slash. Default true. */
  appendSlash?: boolean;
  /** Redirects HTTP to HTTPS. Behind a proxy it needs `trustProxy`. Default false. */
  httpsRedirect?: boolean;
  staticFiles?: StaticFiles;
  /** A route for load balancers, answered whatever the host. Off by default. */
  health?: HealthOptions | boolean;
  /** Logs a line for each request. Default false. */
  requestLog?: boolean;
  /** Default `console`. */
  logger?: Logger;
  /** Told of every error that gives a 500, such as to mail the site's admins. */
  onError?: (error: unknown, request: HttpRequest) => MaybePromise<unknown>;
}
