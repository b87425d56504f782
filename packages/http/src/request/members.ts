import { HttpUsageError } from "../errors.js";
import type { Middleware } from "../view.js";
import { HttpRequest, stateOf } from "./request.js";

/** How to make each member. Declare the members on `HttpRequest` first. */
export type RequestMembers = { [Name in keyof HttpRequest]?: (request: HttpRequest) => HttpRequest[Name] };

const membersOf = new WeakMap<Middleware, RequestMembers>();

/**
 * A middleware that gives requests new members. Each is made on first use, so it costs nothing where it is not used.
 *
 * @example
 * declare module "@quintette/http" {
 *   interface HttpRequest { language: string }
 * }
 * const language = withRequestMembers({ language: (request) => request.cookies.get("language") ?? "en" });
 */
export function withRequestMembers(members: RequestMembers, middleware?: Middleware): Middleware {
  const carrier: Middleware = (request, next) => (middleware ? middleware(request, next) : next(request));
  membersOf.set(carrier, { ...(middleware && membersOf.get(middleware)), ...members });
  return carrier;
}

/**
 * A member from `withRequestMembers` if this request has used it, without making it.
 *
 * @example
 * if (usedMember(request, "language")) response.headers.vary("Cookie");
 */
export function usedMember<Name extends keyof HttpRequest>(
  request: HttpRequest,
  name: Name,
): HttpRequest[Name] | undefined {
  return stateOf(request).members?.get(name) as HttpRequest[Name] | undefined;
}

function accessor(name: string, make: (request: HttpRequest) => unknown): PropertyDescriptor {
  return {
    configurable: true,
    get(this: HttpRequest): unknown {
      const members = (stateOf(this).members ??= new Map<string, unknown>());
      if (!members.has(name)) members.set(name, make(this));
      return members.get(name);
    },
    set(this: HttpRequest, value: unknown): void {
      (stateOf(this).members ??= new Map()).set(name, value);
    },
  };
}

/** A class for one app's requests, so that two apps in a process do not share members. */
export function requestClassFor(middleware: readonly Middleware[]): typeof HttpRequest {
  class AppRequest extends HttpRequest {}
  for (const [name, make] of middleware.flatMap((layer) => Object.entries(membersOf.get(layer) ?? {}))) {
    if (name in HttpRequest.prototype) {
      throw new HttpUsageError("invalid_option", `Requests already have a member "${name}". Choose another name.`);
    }
    Object.defineProperty(AppRequest.prototype, name, accessor(name, make));
  }
  return AppRequest;
}
