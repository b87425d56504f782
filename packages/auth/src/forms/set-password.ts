import { Form, type FormInit, ValidationError } from "@quintette/forms";
import type { AuthUser } from "../models/user-model.js";
import { checkPassword } from "../passwords/passwords.js";
import { passwordHelpText } from "../passwords/validators.js";
import { checkNewPassword, passwordField } from "./password-fields.js";

/**
 * Sets a user's password without asking for the old one.
 *
 * @example
 * const form = new SetPasswordForm({ user, data });
 * if (await form.isValid()) await form.save();
 */
export class SetPasswordForm extends Form({
  newPassword1: passwordField("New password", "new-password"),
  newPassword2: passwordField("New password again", "new-password"),
}) {
  readonly user: AuthUser;

  constructor({ user, ...init }: FormInit & { user: AuthUser }) {
    super(init);
    this.user = user;
    this.fields.newPassword1.helpText ||= passwordHelpText();
  }

  override clean(): Promise<void> {
    return checkNewPassword(this, ["newPassword1", "newPassword2"], this.user);
  }

  /** Stores the password of a valid form, which ends the user's sessions. */
  async save(): Promise<AuthUser> {
    await this.user.setPassword(this.cleanedData.newPassword1);
    await this.user.save();
    return this.user;
  }
}

Reflect.set(Reflect.get(SetPasswordForm.prototype, "save"), Symbol.for("quintette.altersData"), true);

/**
 * Sets the password of a user who knows the old one.
 *
 * @example
 * const form = new PasswordChangeForm({ user: request.user, data });
 * if (await form.isValid()) await updateSessionAuthHash(request, await form.save());
 */
export class PasswordChangeForm extends SetPasswordForm.extend(
  { oldPassword: passwordField("Current password", "current-password") },
  { fieldOrder: ["oldPassword"] },
) {
  async cleanOldPassword(password: string): Promise<string> {
    // The user's own method may upgrade the hash, which would end this session even if the form then failed.
    if (await checkPassword(password, this.user.password)) return password;
    throw new ValidationError("That is not your current password.", { code: "password_incorrect" });
  }
}
