import { requireGet, type View } from "@quintette/http";
import { path, patterns } from "@quintette/urls";
import { loginRequired } from "../guards.js";
import type { UserToken } from "../tokens.js";
import { loginView, type LoginViewOptions, logoutView, type LogoutViewOptions } from "./login.js";
import { type PageOptions, renderPage } from "./page.js";
import { passwordChangeView, type PasswordChangeViewOptions } from "./password-change.js";
import { passwordResetConfirmView, type PasswordResetConfirmViewOptions } from "./password-reset-confirm.js";
import { passwordResetView, type PasswordResetViewOptions } from "./password-reset.js";

/**
 * Django's paths for logging in and out and for changing and resetting a password, in the namespace `auth`.
 *
 * @example
 * const urls = patterns([path("accounts/", include(authUrls))]);
 */
export const authUrls = patterns(
  [
    path("login/", "login"),
    path("logout/", "logout"),
    path("password_change/", "passwordChange"),
    path("password_change/done/", "passwordChangeDone"),
    path("password_reset/", "passwordReset"),
    path("password_reset/done/", "passwordResetDone"),
    path("reset/<uidb64>/<token>/", "passwordResetConfirm"),
    path("reset/done/", "passwordResetComplete"),
  ],
  { appName: "auth" },
);

/** The options of each view, by its route's name. */
export interface AuthViewOptions {
  login?: LoginViewOptions;
  logout?: LogoutViewOptions;
  passwordChange?: PasswordChangeViewOptions;
  passwordChangeDone?: PageOptions;
  passwordReset?: PasswordResetViewOptions;
  passwordResetDone?: PageOptions;
  passwordResetConfirm?: PasswordResetConfirmViewOptions;
  passwordResetComplete?: PageOptions;
}

export type AuthViews = {
  [Name in keyof AuthViewOptions]-?: Name extends "passwordResetConfirm" ? View<UserToken> : View;
};

function notice(name: string, options: PageOptions = {}): View {
  return requireGet((request) => renderPage(request, name, options));
}

/**
 * The views of `authUrls`.
 *
 * @example
 * const routes = urls.bind({ auth: authViews({ login: { redirectAuthenticatedUser: true } }) });
 */
export function authViews(options: AuthViewOptions = {}): AuthViews {
  return {
    login: loginView(options.login),
    logout: logoutView(options.logout),
    passwordChange: passwordChangeView(options.passwordChange),
    passwordChangeDone: loginRequired(notice("password_change_done", options.passwordChangeDone)),
    passwordReset: passwordResetView(options.passwordReset),
    passwordResetDone: notice("password_reset_done", options.passwordResetDone),
    passwordResetConfirm: passwordResetConfirmView(options.passwordResetConfirm),
    passwordResetComplete: notice("password_reset_complete", options.passwordResetComplete),
  };
}
