import { Form, formFields } from "@quintette/forms";
import { isActive } from "../models/base-user.js";
import { type AuthUser, findUsersByEmail } from "../models/user-model.js";

/**
 * Asks for the address to send a reset link to. It is valid whether or not anyone has that address.
 *
 * @example
 * const form = new PasswordResetForm({ data });
 * if (await form.isValid()) console.log(await form.getUsers());
 */
export class PasswordResetForm extends Form({
  email: formFields.email({ maxLength: 254, attrs: { autocomplete: "email", autofocus: true } }),
}) {
  /** Who gets a link: the active users with that address who have a password. */
  async getUsers(): Promise<AuthUser[]> {
    const users = await findUsersByEmail(this.cleanedData.email);
    return users.filter((user) => isActive(user) && user.hasUsablePassword());
  }
}
