import { Form, formFields, type FormInit, ValidationError, widgets } from "@quintette/forms";
import type { HttpRequest, MaybePromise } from "@quintette/http";
import { LoginThrottled } from "../errors.js";
import { authenticate } from "../login/authenticate.js";
import { activeBackends, emailBackend, usernameBackend } from "../login/backends.js";
import { type AuthUser, getUserModel } from "../models/user-model.js";
import { passwordField } from "./password-fields.js";

function nameLabel(): string {
  const { meta, usernameField } = getUserModel();
  const name = meta.field(usernameField).verboseName.replace(/^./, (first) => first.toUpperCase());
  if (!activeBackends().includes(emailBackend)) return name;
  return activeBackends().includes(usernameBackend) ? `${name} or email` : "Email";
}

/**
 * Checks a name and a password. Every refusal has the same wording.
 *
 * @example
 * const form = new AuthenticationForm({ request, data: await request.formData() });
 * if ((await form.isValid()) && form.user) await login(request, form.user);
 */
export class AuthenticationForm extends Form({
  username: formFields.char({
    maxLength: 254,
    widget: widgets.textInput({ attrs: { autofocus: true, autocapitalize: "none", autocomplete: "username" } }),
  }),
  password: passwordField("Password", "current-password"),
}) {
  /** Set once the form is valid. */
  user: AuthUser | undefined;
  /** The seconds to wait, when the attempt was throttled. */
  retryAfter: number | undefined;
  readonly request: HttpRequest | undefined;

  constructor({ request, ...init }: FormInit & { request?: HttpRequest } = {}) {
    super(init);
    this.request = request;
    this.fields.username.label ??= nameLabel();
  }

  /** Override it to refuse some users whose password is right. */
  allows(_user: AuthUser): MaybePromise<boolean> {
    return true;
  }

  override async clean(): Promise<void> {
    const { username, password } = this.partialData;
    if (username === undefined || password === undefined) return;
    const user = await authenticate(this.request, { username, password }).catch((error: unknown) => {
      if (!(error instanceof LoginThrottled)) throw error;
      this.retryAfter = error.retryAfter;
      throw new ValidationError(error.message, { code: error.code });
    });
    if (!user || !(await this.allows(user))) {
      throw new ValidationError("That name and password do not match an account that can log in here.", {
        code: "invalid_login",
      });
    }
    this.user = user;
  }
}
