import type { MaybePromise } from "./maybe-promise.js";
import type { HttpRequest } from "./request/request.js";
import type { HttpResponse } from "./response/response.js";

export type ViewResult = MaybePromise<HttpResponse | Response>;

/**
 * A function from a request and its URL's parameters to a response.
 *
 * @example
 * const postDetail: View<{ pk: number }> = (request, { pk }) => new HttpResponse(`Post ${pk}`);
 */
export type View<Params = object> = (request: HttpRequest, params: Params) => ViewResult;

/** The layers inside a middleware. It never throws: their errors are already responses. */
export type Next = (request: HttpRequest) => MaybePromise<HttpResponse>;

/**
 * A layer around every view.
 *
 * @example
 * const closed: Middleware = (request, next) => (isOpen() ? next(request) : new HttpResponse("Back soon", { status: 503 }));
 */
export type Middleware = (request: HttpRequest, next: Next) => MaybePromise<HttpResponse>;

/** What renders templates, such as the `Engine` of `@quintette/templates`. */
export interface Renderer {
  /** Of several names, the first that exists is used. If none does, the error's code is `template_does_not_exist`. */
  render(name: string | readonly string[], context: object, request?: HttpRequest): MaybePromise<string>;
}

declare module "@quintette/urls" {
  interface ViewSignature {
    request: HttpRequest;
    result: ViewResult;
  }
}
