import type { FormInit } from "@quintette/forms";
import type { View } from "@quintette/http";
import { PasswordChangeForm } from "../forms/set-password.js";
import { type AuthenticatedRequest, type GuardOptions, loginRequired } from "../guards.js";
import { updateSessionAuthHash } from "../login/session-login.js";
import type { AuthUser } from "../models/user-model.js";
import { formPage, type FormPageOptions, onward, renderPage } from "./page.js";

export type PasswordChangeViewOptions = GuardOptions &
  FormPageOptions<new (init: FormInit & { user: AuthUser }) => PasswordChangeForm>;

/**
 * Lets a user change their password. This session stays logged in, and their others end.
 *
 * @example
 * urls.bind({ password: passwordChangeView({ successUrl: "/settings/" }) });
 */
export function passwordChangeView(options: PasswordChangeViewOptions = {}): View {
  const { form: ChangeForm = PasswordChangeForm, successUrl } = options;
  const view = formPage(async (request, data) => {
    const form = new ChangeForm({ user: (request as AuthenticatedRequest).user, data });
    if (!(await form.isValid())) return renderPage(request, "password_change_form", options, { form });
    await updateSessionAuthHash(request, await form.save());
    return onward(request, successUrl, "passwordChangeDone");
  });
  return loginRequired(view, options);
}
