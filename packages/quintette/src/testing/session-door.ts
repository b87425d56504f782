import { randomUUID } from "node:crypto";
import { type AuthUser, login, logout } from "@quintette/auth";
import { type HttpRequest, HttpResponse, type Middleware } from "@quintette/http";

/** Logs test clients in and out inside a real request, so that it works with any session store. */
export class SessionDoor {
  readonly #waiting = new Map<string, AuthUser | undefined>();

  /** A path that works once. */
  pathFor(user?: object): string {
    const path = `/${randomUUID()}/`;
    this.#waiting.set(path, user as AuthUser | undefined);
    return path;
  }

  readonly middleware: Middleware = (request, next) =>
    this.#waiting.has(request.path) ? this.#pass(request) : next(request);

  async #pass(request: HttpRequest): Promise<HttpResponse> {
    const user = this.#waiting.get(request.path);
    this.#waiting.delete(request.path);
    if (!("user" in request)) return new HttpResponse("the project does not list authApp.", { status: 500 });
    await (user ? login(request, user) : logout(request));
    return new HttpResponse("", { status: 204 });
  }
}
