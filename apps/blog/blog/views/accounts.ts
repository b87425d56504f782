import { loginRequired, TokenGenerator, trustedUrl, User } from "@quintette/auth";
import { InvalidFormError } from "@quintette/forms";
import { type HttpRequest, redirect, render, type View } from "@quintette/http";
import { sendMail } from "@quintette/mail";
import { atomic, Q } from "@quintette/models";
import { reverse } from "@quintette/urls";
import { updateView } from "@quintette/views";
import { authorOf } from "../authors.js";
import { SettingsForm, SignUpForm } from "../forms/accounts.js";
import { Author } from "../models.js";

const ACTIVATION_DAYS = 3;
const activation = new TokenGenerator({ salt: "blog.activation", maxAge: ACTIVATION_DAYS * 24 * 60 * 60 });

/** Signing up again starts afresh, so neither a lost link nor someone else's sign-up can keep an address from its owner. */
async function dropUnconfirmed(email: string): Promise<void> {
  const unused = { isActive: false, lastLogin: null, author__active: false, author__posts__isnull: true };
  await User.objects.filter({ email__iexact: email.trim(), ...unused }).delete();
}

/** The old account goes first, so that its user name is free, and comes back if the new one is refused. */
async function isValidAfresh(form: SignUpForm): Promise<boolean> {
  const email = form.field("email").data;
  if (typeof email !== "string") return form.isValid();
  try {
    return await atomic(async () => {
      await dropUnconfirmed(email);
      if (await form.isValid()) return true;
      throw new InvalidFormError(form);
    });
  } catch (error) {
    if (error instanceof InvalidFormError) return false;
    throw error;
  }
}

/** Makes the account unless the address has one. Only the mail says which, and only the address's owner reads that. */
async function register(request: HttpRequest, form: SignUpForm): Promise<string | undefined> {
  const { email, password1 } = form.cleanedData;
  if (await User.objects.filter(Q({ email__iexact: email }).or({ author__email__iexact: email })).exists()) {
    // Hashing takes most of the time, so skipping it would give the answer away.
    await form.instance.setPassword(password1);
    const link = trustedUrl(request, reverse("auth:passwordReset"));
    return `This address already has an account. If you have forgotten its password, choose a new one:\n\n${link}\n`;
  }
  const user = await atomic(async () => {
    const saved = await form.trySave({ email, isActive: false });
    if (saved) await Author.objects.create({ user: saved, name: saved.username, email });
    return saved;
  });
  if (!user) return undefined;
  const link = trustedUrl(request, reverse("blog:activate", activation.make(user)));
  return `Open this link within ${ACTIVATION_DAYS} days to activate the account "${user.username}":\n\n${link}\n`;
}

export const signUp: View = async (request) => {
  if ((await request.user).isAuthenticated) return redirect("blog:postList");
  const data = request.method === "POST" ? await request.formData() : undefined;
  const form = new SignUpForm({ data });
  const text = (await isValidAfresh(form)) && (await register(request, form));
  if (!text) return render(request, "blog/form.html", { form, heading: "Take a plot", action: "Sign up" });
  await sendMail({ to: form.cleanedData.email, subject: "Your account at Plot 14", text });
  request.messages.success(`We have written to ${form.cleanedData.email}. Open the link in that mail to go on.`);
  return redirect("auth:login");
};

/** It takes a POST, since mail scanners open every link. */
export const activate: View<{ uidb64: string; token: string }> = async (request, params) => {
  const user = await activation.check(params);
  const author = user && (await Author.objects.filter({ user: user.id, active: false }).first());
  if (!user || !author) return render(request, "blog/activation_failed.html", {}, { status: 404 });
  if (request.method !== "POST") {
    const lede = `One more step, ${user.username}.`;
    return render(request, "blog/form.html", { heading: "Activate your account", lede, action: "Activate" });
  }
  await atomic(async () => {
    await author.assign({ active: true }).save();
    await user.assign({ isActive: true }).save();
  });
  request.messages.success("Your account is active. Log in to start writing.");
  return redirect("auth:login");
};

export const settings = loginRequired(
  updateView({
    form: SettingsForm,
    lookup: async (_params, request) => ({ pk: (await authorOf(request)).id }),
    template: "blog/settings.html",
    context: { heading: "Settings", lede: "How you appear, and how a new post starts out." },
    successUrl: "blog:settings",
    onSuccess: (_author, request) => request.messages.success("Your settings are saved."),
  }),
);
