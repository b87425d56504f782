import {
  AuthenticationForm,
  type AuthUser,
  loginView,
  logoutView,
  PasswordChangeForm,
  SetPasswordForm,
  updateSessionAuthHash,
} from "@quintette/auth";
import { Http404, type HttpRequest, type HttpResponse, HttpResponseRedirect, type View } from "@quintette/http";
import { untyped } from "@quintette/models";
import { log } from "../history/log.js";
import { isKind } from "../ready/kinds.js";
import type { LoadedSite } from "../site/admin-site.js";
import type { ModelAdmin } from "../site/model-admin.js";
import { renderPage } from "../site/page.js";
import { transaction } from "../site/transaction.js";
import { adminUrl, type Visit } from "../site/visit.js";
import { nameOf } from "../values/words.js";

/** A custom user model may have no `isActive`. */
export const isStaff = (user: AuthUser): boolean => user.isActive !== false && user.isStaff === true;

class StaffLoginForm extends AuthenticationForm {
  override allows(user: AuthUser): boolean {
    return isStaff(user);
  }
}

export async function logIn({ title, siteUrl }: LoadedSite, request: HttpRequest): Promise<Awaited<ReturnType<View>>> {
  const user = await request.user;
  const outsider = user.isAuthenticated && !isStaff(user) ? user.getUsername() : undefined;
  const view = loginView({
    template: "admin/login.html",
    form: StaffLoginForm,
    nextPage: adminUrl(request, "index"),
    redirectAuthenticatedUser: true,
    context: () => ({ admin: { title, siteUrl }, title: "Log in", outsider, csrfToken: request.csrfToken }),
  });
  return view(request, {});
}

export const logOut = (request: HttpRequest): ReturnType<View> =>
  logoutView({ nextPage: adminUrl(request, "login") })(request, {});

const dataOf = async ({ request }: Visit): Promise<FormData | undefined> =>
  request.method === "POST" ? request.formData() : undefined;

export async function changeOwnPassword(visit: Visit): Promise<HttpResponse> {
  const { request, user } = visit;
  const form = new PasswordChangeForm({ user, data: await dataOf(visit) });
  const cancelUrl = adminUrl(request, "index");
  if (!(await form.isValid()))
    return renderPage(visit, "password", { title: "Change your password", context: { form, cancelUrl } });
  await form.save();
  await updateSessionAuthHash(request, user);
  request.messages.success("Your password was changed.");
  return new HttpResponseRedirect(cancelUrl);
}

export async function setPassword(visit: Visit, { meta }: ModelAdmin, key: string): Promise<HttpResponse> {
  if (!isKind(meta, "auth.User")) throw new Http404("The admin has no such page.");
  await visit.require("change", meta);
  const row = await visit.find(meta, key);
  await visit.require("change", meta, row);
  const user = row as unknown as AuthUser;
  const form = new SetPasswordForm({ user, data: await dataOf(visit) });
  const cancelUrl = visit.url("change", meta, row, visit.cameFrom);
  if (!(await form.isValid())) {
    const title = `Set the password of ${nameOf(row)}`;
    return renderPage(visit, "password", { title, meta, beneath: row, context: { form, cancelUrl } });
  }
  await transaction(meta, async () => {
    await form.save();
    await log(visit, "changed", { meta, rows: [row], message: [{ changed: { fields: ["Password"] } }] });
  });
  if (row.equals(untyped(visit.user))) await updateSessionAuthHash(visit.request, user);
  visit.request.messages.success(`The password of ${nameOf(row)} was changed.`);
  return new HttpResponseRedirect(cancelUrl);
}
