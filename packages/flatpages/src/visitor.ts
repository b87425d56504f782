// This package does not import auth, so it knows users and the login page only by their shape.
import { type HttpRequest, HttpResponseRedirect, resolveUrl } from "@quintette/http";

interface WithAuth {
  user?: unknown;
  loginUrl?: string;
}

/** `user` may be a user, a promise of one, or nothing. */
export async function isLoggedIn(user: unknown): Promise<boolean> {
  return ((await user) as { isAuthenticated?: unknown } | null | undefined)?.isAuthenticated === true;
}

/** Sends a guest to log in and come back. Gives nothing for a visitor who is logged in. */
export async function requireLogin(request: HttpRequest, loginUrl?: string): Promise<HttpResponseRedirect | undefined> {
  const auth = request as WithAuth;
  if (await isLoggedIn(auth.user)) return undefined;
  const login = resolveUrl(loginUrl ?? auth.loginUrl ?? "/accounts/login/");
  const next = /^https?:\/\//.test(login) ? request.buildAbsoluteUri() : request.fullPath;
  const query = `next=${encodeURIComponent(next).replaceAll("%2F", "/")}`;
  return new HttpResponseRedirect(login.replace(/#|$/, (end) => (login.includes("?") ? "&" : "?") + query + end));
}
