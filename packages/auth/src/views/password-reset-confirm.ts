import type { FormInit } from "@quintette/forms";
import { type HttpRequest, type HttpResponse, HttpResponseRedirect, type View } from "@quintette/http";
import { untyped } from "@quintette/models";
import { databaseOf } from "@quintette/models/registry";
import { SetPasswordForm } from "../forms/set-password.js";
import { rememberBrowser } from "../login/known-browser.js";
import { login, sessionOf } from "../login/session-login.js";
import { isActive, swapPassword } from "../models/base-user.js";
import type { AuthUser } from "../models/user-model.js";
import { unusablePassword } from "../passwords/passwords.js";
import { resetTokens, type UserToken } from "../tokens.js";
import { formPage, type FormPageOptions, onward, passwordResetUrl, renderPage, siblingUrl } from "./page.js";

export interface PasswordResetConfirmViewOptions extends FormPageOptions<
  new (init: FormInit & { user: AuthUser }) => SetPasswordForm
> {
  /** Logs the user in once the password is set. Default: false. */
  postResetLogin?: boolean;
}

const SESSION_KEY = "_password_reset_token";
const IN_SESSION = "set-password";

/** Of two requests that bring one token at the same moment, only the first to change the old hash goes on. */
function saveOnce(form: SetPasswordForm): Promise<boolean> {
  return databaseOf(untyped(form.user)).atomic(async () => {
    const isFirst = await swapPassword(form.user, unusablePassword());
    if (isFirst) await form.save();
    return isFirst;
  });
}

/** The page that a reset link opens. */
export function passwordResetConfirmView(options: PasswordResetConfirmViewOptions = {}): View<UserToken> {
  const { form: ConfirmForm = SetPasswordForm, successUrl, postResetLogin } = options;
  const page = (request: HttpRequest, form?: SetPasswordForm): Promise<HttpResponse> =>
    renderPage(request, "password_reset_confirm", options, {
      form,
      validlink: form !== undefined,
      passwordResetUrl: passwordResetUrl(request),
    });

  return formPage(async (request, data, { uidb64, token }) => {
    const session = await sessionOf(request);
    const proof = token === IN_SESSION ? (session.get<string>(SESSION_KEY) ?? "") : token;
    const user = await resetTokens().check({ uidb64, token: proof });
    if (!user || !isActive(user)) return page(request);
    if (token !== IN_SESSION) {
      // The token leaves the address bar, so that no Referer header carries it away.
      session.set(SESSION_KEY, token);
      return new HttpResponseRedirect(siblingUrl(request, "passwordResetConfirm", { uidb64, token: IN_SESSION }));
    }
    const form = new ConfirmForm({ user, data });
    if (!(await form.isValid())) return page(request, form);
    if (!(await saveOnce(form))) return page(request);
    session.delete(SESSION_KEY);
    rememberBrowser(request, user);
    if (postResetLogin) await login(request, user);
    return onward(request, successUrl, "passwordResetComplete");
  });
}
