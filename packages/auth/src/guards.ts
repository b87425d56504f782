import {
  andThen,
  type HttpRequest,
  HttpResponseRedirect,
  type MaybePromise,
  PermissionDenied,
  resolveUrl,
  type View,
} from "@quintette/http";
import { AuthError } from "./errors.js";
import type { AuthUser } from "./models/user-model.js";

/** A request that has passed a guard, so that its user is loaded and logged in. */
export interface AuthenticatedRequest<User extends AuthUser = AuthUser> extends HttpRequest {
  user: User;
}

export type GuardedView<Params = object, User extends AuthUser = AuthUser> = (
  request: AuthenticatedRequest<User>,
  params: Params,
) => ReturnType<View>;

export interface GuardOptions {
  /** Where guests are sent: a path or a route's name. Default: the `loginUrl` setting. */
  loginUrl?: string;
}

/**
 * Sends a visitor to the login page, with this page as its `next`.
 *
 * @example
 * if (post.isPrivate && !user.isAuthenticated) return redirectToLogin(request);
 */
export function redirectToLogin(request: HttpRequest, { loginUrl }: GuardOptions = {}): HttpResponseRedirect {
  const target = loginUrl === undefined ? request.loginUrl : resolveUrl(loginUrl);
  const [, page = "", query, fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(target)!;
  const parameters = new URLSearchParams(query);
  parameters.set("next", /^(?:https?:)?\/\//.test(page) ? request.buildAbsoluteUri() : request.fullPath);
  return new HttpResponseRedirect(`${page}?${String(parameters).replaceAll("%2F", "/")}${fragment}`);
}

/**
 * Sends guests to the login page, and answers 403 to users who fail the test. A type predicate narrows the user.
 *
 * @example
 * const reports = userPassesTest((user) => user.isStaff, (request) => render(request, "reports.html"));
 */
export function userPassesTest<User extends AuthUser, Params = object>(
  test: (user: AuthUser) => user is User,
  view: GuardedView<Params, User>,
  options?: GuardOptions,
): View<Params>;
export function userPassesTest<Params = object>(
  test: (user: AuthUser, request: HttpRequest) => MaybePromise<boolean>,
  view: GuardedView<Params>,
  options?: GuardOptions,
): View<Params>;
export function userPassesTest<Params>(
  test: (user: AuthUser, request: HttpRequest) => MaybePromise<boolean>,
  view: GuardedView<Params>,
  options?: GuardOptions,
): View<Params> {
  return (request, params) =>
    andThen(request.user, (user) => {
      if (!user)
        throw new AuthError("missing_middleware", "Requests have no user. List authApp, or add authMiddleware.");
      if (!user.isAuthenticated) return redirectToLogin(request, options);
      request.user = user;
      // A test may give any thenable, such as a query, and that must not pass for true.
      return Promise.resolve(test(user, request)).then((passes) => {
        if (!passes) throw new PermissionDenied("Your account is not allowed to do this.");
        return view(request as AuthenticatedRequest, params);
      });
    });
}

/**
 * Sends guests to the login page.
 *
 * @example
 * const profile = loginRequired((request) => new HttpResponse(request.user.username));
 */
export function loginRequired<Params = object>(view: GuardedView<Params>, options?: GuardOptions): View<Params> {
  return userPassesTest(() => true, view, options);
}

/**
 * Sends guests to the login page, and answers 403 to users who lack any of the permissions.
 *
 * @example
 * const postCreate = permissionRequired("blog.add_post", createView({ form: PostForm }));
 */
export function permissionRequired<Params = object>(
  permissions: string | readonly string[],
  view: GuardedView<Params>,
  options?: GuardOptions,
): View<Params> {
  return userPassesTest((user) => user.hasPerms([permissions].flat()), view, options);
}
