import { type Content, HttpResponse, type ResponseOptions } from "./response.js";

type Options = Omit<ResponseOptions, "status">;

/** A 304, which has no content. */
export class HttpResponseNotModified extends HttpResponse {
  constructor(options?: Pick<Options, "headers">) {
    super("", { ...options, status: 304 });
    this.headers.delete("content-type");
  }
}

/** A response with the status 400. */
export class HttpResponseBadRequest extends HttpResponse {
  constructor(content?: Content, options?: Options) {
    super(content, { ...options, status: 400 });
  }
}

/** A response with the status 403. */
export class HttpResponseForbidden extends HttpResponse {
  constructor(content?: Content, options?: Options) {
    super(content, { ...options, status: 403 });
  }
}

/** A response with the status 404. */
export class HttpResponseNotFound extends HttpResponse {
  constructor(content?: Content, options?: Options) {
    super(content, { ...options, status: 404 });
  }
}

/** A response with the status 410. */
export class HttpResponseGone extends HttpResponse {
  constructor(content?: Content, options?: Options) {
    super(content, { ...options, status: 410 });
  }
}

/** A response with the status 500. */
export class HttpResponseServerError extends HttpResponse {
  constructor(content?: Content, options?: Options) {
    super(content, { ...options, status: 500 });
  }
}

/**
 * A 405 that lists the methods the view takes.
 *
 * @example
 * new HttpResponseNotAllowed(["GET", "HEAD"]);
 */
export class HttpResponseNotAllowed extends HttpResponse {
  constructor(permittedMethods: readonly string[], content?: Content, options?: Options) {
    super(content, { ...options, status: 405 });
    this.headers.set("allow", permittedMethods.join(", "));
  }
}
