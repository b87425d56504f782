import { STATUS_CODES } from "node:http";
import { inspect } from "node:util";
import type { RouteInfo } from "@quintette/urls";
import { codeOf, HttpError, quoted, SuspiciousOperation } from "../errors.js";
import type { MaybePromise } from "../maybe-promise.js";
import type { HttpRequest } from "../request/request.js";
import { JsonResponse } from "../response/json.js";
import { HttpResponse } from "../response/response.js";
import { CsrfFailure } from "../security/csrf.js";
import type { Logger } from "../settings.js";
import type { Renderer } from "../view.js";
import { debugPage } from "./debug-page.js";
import { escapeHtml, page } from "./layout.js";

export interface ErrorPageOptions {
  debug: boolean;
  logger: Logger;
  renderer: Renderer | undefined;
  routes: () => readonly RouteInfo[];
  onError: ((error: unknown, request: HttpRequest) => MaybePromise<unknown>) | undefined;
}

function statusOf(error: unknown): number {
  return error instanceof HttpError && error.status >= 400 && error.status <= 599 ? error.status : 500;
}

/** What any client may be told. A 404's message is kept back, since it could tell a hidden row from a missing one. */
function publicMessage(error: unknown, status: number): string {
  if (status === 404) return "There is nothing at this address.";
  if (status >= 500) return "Something went wrong on our side.";
  if (codeOf(error) === "disallowed_host") return "This site does not answer to that host name.";
  return (!(error instanceof SuspiciousOperation) && (error as Error).message) || "The request was refused.";
}

function wantsJson(request: HttpRequest): boolean {
  const accept = request.headers.get("accept") ?? "";
  return !accept.includes("text/html") && (accept.includes("json") || request.contentType === "application/json");
}

/** Turns whatever a layer throws into a response, and logs what the site's owner should know. */
export class ErrorPages {
  constructor(private readonly options: ErrorPageOptions) {}

  async respond(request: HttpRequest, error: unknown): Promise<HttpResponse> {
    const status = statusOf(error);
    const where = `${request.method} ${quoted(request.path)}`;
    if (status >= 500) this.report(request, error);
    else if (error instanceof CsrfFailure) this.options.logger.warn(`${where} failed the CSRF check. ${error.advice}`);
    else if (error instanceof SuspiciousOperation) this.options.logger.warn(`${where} was refused. ${error.message}`);

    const message = publicMessage(error, status);
    // A foreign host may be a page that has pointed its own name at a developer's machine.
    const isForeign = codeOf(error) === "disallowed_host";
    const debug = this.options.debug && !isForeign;
    if (wantsJson(request)) {
      const code = error instanceof HttpError ? error.code : "server_error";
      return new JsonResponse({ error: { code, message, detail: debug ? inspect(error) : undefined } }, { status });
    }
    const custom =
      isForeign || (debug && status >= 500) ? undefined : await this.custom(request, error, status, message);
    const content =
      custom ??
      (debug
        ? debugPage(request, error, status, this.options.routes())
        : page(STATUS_CODES[status] ?? "Error", `<p>${escapeHtml(message)}</p>`));
    return new HttpResponse(content, { status });
  }

  /** Logs a fault and tells `onError`, without keeping the client waiting. */
  report(request: HttpRequest, error: unknown): void {
    const { logger, onError } = this.options;
    logger.error(`${request.method} ${quoted(request.path)} failed: ${inspect(error)}`);
    Promise.resolve()
      .then(() => onError?.(error, request))
      .catch((failure: unknown) => logger.error(`onError failed: ${inspect(failure)}`));
  }

  private async custom(
    request: HttpRequest,
    error: unknown,
    status: number,
    message: string,
  ): Promise<string | undefined> {
    const names = [...(error instanceof CsrfFailure ? ["403_csrf.html"] : []), `${status}.html`];
    try {
      // Context processors are left out of a 500, since they may be what failed.
      if (status >= 500) return await this.options.renderer?.render(names, { status, message });
      const exception = error instanceof SuspiciousOperation ? message : (error as Error).message;
      return await this.options.renderer?.render(
        names,
        { status, message, exception, requestPath: request.path },
        request,
      );
    } catch (failure) {
      const isAbsent = codeOf(failure) === "template_does_not_exist" && String(failure).includes(`${status}.html`);
      if (!isAbsent) this.options.logger.error(`The error page ${names.join(" or ")} failed: ${inspect(failure)}`);
      return undefined;
    }
  }
}
