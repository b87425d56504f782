import { ValidationError } from "@quintette/forms";
import { ModelForm, type ModelFormInit } from "@quintette/forms/model";
import type { CreateValues } from "@quintette/models";
import { findUsers } from "../models/user-model.js";
import { User } from "../models/user.js";
import { passwordHelpText } from "../passwords/validators.js";
import { checkNewPassword, passwordField } from "./password-fields.js";

/**
 * Makes a user from a name and a password that is typed twice. For other fields or another model, give it to
 * `modelFormFor` as the `base`.
 *
 * @example
 * const user = await new UserCreationForm({ data }).trySave({ isActive: false });
 */
export class UserCreationForm extends ModelForm(User, {
  fields: ["username"],
  overrides: {
    password1: passwordField("Password", "new-password"),
    password2: passwordField("Password again", "new-password"),
  },
}) {
  constructor(init?: ModelFormInit<User>) {
    super(init);
    this.fields.password1.helpText ||= passwordHelpText();
  }

  /** Refuses a name that could pass for another user's. */
  async cleanUsername(typed: string): Promise<string> {
    const username = typed.normalize("NFKC");
    if ((await findUsers({ username__iexact: username })).length === 0) return username;
    throw new ValidationError("This username is taken.", { code: "unique" });
  }

  override clean(): Promise<void> {
    return checkNewPassword(this, ["password1", "password2"], this.partialData);
  }

  override async save(values?: Partial<CreateValues<typeof User>>): Promise<User> {
    if (await this.isValid()) await this.instance.setPassword(this.cleanedData.password1);
    return super.save(values);
  }
}
