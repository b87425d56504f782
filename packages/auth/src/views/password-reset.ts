import { setTimeout as sleep } from "node:timers/promises";
import type { FormInit } from "@quintette/forms";
import { type HttpRequest, render, type View } from "@quintette/http";
import { type MailInput, sendMail } from "@quintette/mail";
import { PasswordResetForm } from "../forms/password-reset.js";
import { mayMailTo } from "../login/throttle.js";
import { type AuthUser, emailOf } from "../models/user-model.js";
import { resetTokens, trustedUrl } from "../tokens.js";
import { formPage, type FormPageOptions, onward, renderPage, siblingUrl } from "./page.js";

export interface PasswordResetViewOptions extends FormPageOptions<new (init: FormInit) => PasswordResetForm> {
  /** Default: `registration/password_reset_subject.txt`. */
  subjectTemplate?: string;
  /** The mail's text. Default: `registration/password_reset_email.html`. */
  emailTemplate?: string;
  /** The mail's HTML. Default: none. */
  htmlEmailTemplate?: string;
  /** Told when a link cannot be sent, which the visitor must not learn. Default: `console.error`. */
  onError?: (error: unknown) => void;
}

/** Longer than finding a user and writing a mail takes, so that the answer comes no later when there is one. */
const ANSWER_AFTER_MS = 200;

async function compose(request: HttpRequest, user: AuthUser, options: PasswordResetViewOptions): Promise<MailInput> {
  const { uidb64, token } = resetTokens().make(user);
  const resetUrl = trustedUrl(request, siblingUrl(request, "passwordResetConfirm", { uidb64, token }));
  const { host, protocol } = new URL(resetUrl);
  const email = emailOf(user);
  const site = { domain: host, siteName: host, protocol: protocol.slice(0, -1) };
  const write = async (template: string): Promise<string> =>
    String((await render(request, template, { ...site, user, email, resetUrl, uid: uidb64, token })).content);
  const subject = await write(options.subjectTemplate ?? "registration/password_reset_subject.txt");
  return {
    to: email,
    subject: subject.replace(/\s+/g, " ").trim(),
    text: await write(options.emailTemplate ?? "registration/password_reset_email.html"),
    html: options.htmlEmailTemplate && (await write(options.htmlEmailTemplate)),
  };
}

/** Mails a reset link. The answer is the same, and takes as long, whether or not the address has an account. */
export function passwordResetView(options: PasswordResetViewOptions = {}): View {
  const { form: ResetForm = PasswordResetForm, successUrl } = options;
  const { onError = (error): void => console.error("A password reset link could not be sent:", error) } = options;
  return formPage(async (request, data) => {
    const form = new ResetForm({ data });
    if (!(await form.isValid())) return renderPage(request, "password_reset_form", options, { form });
    // An unchecked host must fail for every address, not only for those with an account.
    trustedUrl(request, "/");
    const pause = sleep(ANSWER_AFTER_MS);
    for (const user of (await mayMailTo(form.cleanedData.email)) ? await form.getUsers() : []) {
      // Delivery is not waited for, since its time would give the account away.
      await compose(request, user, options).then((mail) => void sendMail(mail).catch(onError), onError);
    }
    await pause;
    return onward(request, successUrl, "passwordResetDone");
  });
}
