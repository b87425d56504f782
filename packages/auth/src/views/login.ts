import {
  type HttpRequest,
  HttpResponseRedirect,
  requirePost,
  resolveUrl,
  urlHasAllowedHostAndScheme,
  type View,
} from "@quintette/http";
import { AuthenticationForm } from "../forms/authentication.js";
import { login, logout } from "../login/session-login.js";
import { settings } from "../settings.js";
import { formPage, type PageOptions, passwordResetUrl, renderPage } from "./page.js";

export interface LogoutViewOptions extends PageOptions {
  /** Where to go when the request has no `next`: a path or a route's name. It wins over the setting. */
  nextPage?: string;
}

export interface LoginViewOptions extends LogoutViewOptions {
  form?: new (init: ConstructorParameters<typeof AuthenticationForm>[0]) => AuthenticationForm;
  /** Sends a visitor who is logged in straight on. Default: false. */
  redirectAuthenticatedUser?: boolean;
}

const MAX_NEXT_LENGTH = 2048;

/** The `next` of the form or the query string, if it stays on the site. */
function safeNext(request: HttpRequest, data: FormData | undefined): string {
  const given = data?.get("next") ?? request.query.get("next");
  const next = typeof given === "string" ? given.trim() : "";
  const rules = { allowedHosts: [request.host], requireHttps: request.isSecure };
  return next.length <= MAX_NEXT_LENGTH && urlHasAllowedHostAndScheme(next, rules) ? next : "";
}

/**
 * The login page.
 *
 * @example
 * urls.bind({ login: loginView({ redirectAuthenticatedUser: true }) });
 */
export function loginView(options: LoginViewOptions = {}): View {
  const { form: LoginForm = AuthenticationForm, nextPage, redirectAuthenticatedUser } = options;
  return formPage(async (request, data) => {
    const next = safeNext(request, data);
    const target = (): string => next || resolveUrl(nextPage ?? settings.loginRedirectUrl ?? "/");
    const form = new LoginForm({ request, data });
    const visitor = redirectAuthenticatedUser ? await request.user : undefined;
    if (visitor?.isAuthenticated && target() !== request.path && (await form.allows(visitor))) {
      return new HttpResponseRedirect(target());
    }
    if ((await form.isValid()) && form.user) {
      await login(request, form.user);
      return new HttpResponseRedirect(target());
    }
    const response = await renderPage(request, "login", options, {
      form,
      next,
      passwordResetUrl: passwordResetUrl(request),
    });
    if (form.retryAfter !== undefined) {
      response.status = 429;
      response.headers.set("retry-after", String(form.retryAfter));
    }
    return response;
  });
}

/**
 * Logs out, on POST only.
 *
 * @example
 * urls.bind({ logout: logoutView({ nextPage: "/" }) });
 */
export function logoutView(options: LogoutViewOptions = {}): View {
  return requirePost(async (request) => {
    await logout(request);
    const data = request.contentType.includes("form") ? await request.formData() : undefined;
    const fallback = options.nextPage ?? settings.logoutRedirectUrl;
    const target = safeNext(request, data) || (fallback && resolveUrl(fallback));
    return target ? new HttpResponseRedirect(target) : renderPage(request, "logged_out", options);
  });
}
