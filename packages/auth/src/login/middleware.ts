import { andThen, type MaybePromise, type Middleware, resolveUrl, withRequestMembers } from "@quintette/http";
import { routeExists } from "@quintette/urls";
import type { AnonymousUser } from "../models/anonymous-user.js";
import type { AuthUser } from "../models/user-model.js";
import { settings } from "../settings.js";
import { setBrowserCookie } from "./known-browser.js";
import { userOf } from "./session-login.js";

declare module "@quintette/http" {
  interface HttpRequest {
    /** Who is logged in, loaded on first use. Await it. */
    user: MaybePromise<AuthUser | AnonymousUser>;
    /** The URL of the login page. */
    readonly loginUrl: string;
  }
}

function loginUrl(): string {
  return resolveUrl(settings.loginUrl ?? (routeExists("auth:login") ? "auth:login" : "/accounts/login/"));
}

/**
 * Gives requests `user` and `loginUrl`. A project that lists `authApp` has it already.
 *
 * @example
 * createApp({ routes, middleware: [sessionMiddleware({ secretKey }), authMiddleware] });
 */
export const authMiddleware: Middleware = withRequestMembers({ user: userOf, loginUrl }, (request, next) =>
  andThen(next(request), (response) => setBrowserCookie(request, response)),
);
