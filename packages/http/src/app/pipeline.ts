import { inspect } from "node:util";
import { HttpUsageError, quoted } from "../errors.js";
import type { MaybePromise } from "../maybe-promise.js";
import { ErrorPages } from "../pages/error-pages.js";
import { requestClassFor } from "../request/members.js";
import { type HttpRequest, stateOf } from "../request/request.js";
import { type RequestSource, RequestState } from "../request/state.js";
import { HttpResponse } from "../response/response.js";
import { fromWebResponse } from "../response/streaming.js";
import { Settings } from "../settings.js";
import type { Middleware, Next } from "../view.js";
import { builtInLayers } from "./built-in-layers.js";
import { dispatcher } from "./dispatch.js";
import type { AppOptions } from "./options.js";

function toResponse(result: unknown, request: HttpRequest): HttpResponse {
  if (result instanceof HttpResponse) return result;
  if (result instanceof Response) return fromWebResponse(result);
  throw new HttpUsageError(
    "not_a_response",
    `The view "${request.resolverMatch?.viewName}" or a middleware gave ${inspect(result, { depth: 0 })}. Return an HttpResponse or a Response.`,
  );
}

/** An app without its server: requests go in, and responses come out whatever goes wrong. */
export class Pipeline {
  readonly errors: ErrorPages;
  /** Runs the layers and the view. */
  readonly respond: Next;
  private readonly settings: Settings;
  private readonly Request: typeof HttpRequest;
  private hasWarnedOfMount = false;

  constructor(private readonly options: AppOptions) {
    const { routes, middleware = [], logger = console, renderer, onError, csrf } = options;
    const debug = options.debug === true && process.env.NODE_ENV !== "production";
    this.settings = new Settings(options, csrf ? csrf.cookieName : undefined);
    this.Request = requestClassFor(middleware);
    this.errors = new ErrorPages({ debug, logger, renderer, onError, routes: () => routes.urls.list() });
    const layers: Middleware[] = [...builtInLayers(options, logger), ...middleware];
    const innermost = this.guard(dispatcher(options), undefined);
    this.respond = layers.reduceRight((next: Next, layer) => this.guard(layer, next), innermost);
  }

  open(source: RequestSource): HttpRequest {
    const state = new RequestState(source, this.settings);
    const request = new this.Request(state);
    try {
      if (!state.urlError) request.resolverMatch = this.options.routes.resolve(request.path);
    } catch (error) {
      // A custom converter threw.
      state.urlError = error as Error;
    }
    return request;
  }

  /** Frees what the request holds. Call it when the response has been sent. */
  close(request: HttpRequest): Promise<void> | undefined {
    return stateOf(request)
      .openedBody?.cleanUp()
      .catch((error: unknown) => this.errors.report(request, error));
  }

  /** Says once why a request was passed on, if a route fits what the host framework left of its path. */
  warnOfMountPath({ fullPath }: HttpRequest, rest: string): void {
    if (this.hasWarnedOfMount || rest === fullPath || !fullPath.endsWith(rest)) return;
    const { routes, logger = console } = this.options;
    try {
      if (!routes.resolve(rest.split("?", 1)[0]!)) return;
    } catch {
      // A custom converter threw, and the request is no longer ours to answer.
      return;
    }
    this.hasWarnedOfMount = true;
    const prefix = quoted(`${fullPath.slice(1, -rest.length)}/`);
    logger.warn(
      `The app is mounted under ${prefix}, and its patterns see the whole path. Put them under it: path(${prefix}, include(urls)).`,
    );
  }

  private guard<Inner>(layer: (request: HttpRequest, next: Inner) => unknown, next: Inner): Next {
    return (request): MaybePromise<HttpResponse> => {
      try {
        const result = layer(request, next);
        return result instanceof HttpResponse ? result : this.settle(request, result);
      } catch (error) {
        return this.errors.respond(request, error);
      }
    };
  }

  private async settle(request: HttpRequest, pending: unknown): Promise<HttpResponse> {
    try {
      return toResponse(await pending, request);
    } catch (error) {
      return this.errors.respond(request, error);
    }
  }
}
