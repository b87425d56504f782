import type { CreateValues } from "@quintette/models";
import { AuthError } from "../errors.js";
import { makePassword } from "../passwords/passwords.js";
import { type AuthUser, getUserModel } from "./user-model.js";

/** A user's fields, with the password as it is typed. Without one, no password will match. */
export type NewUser = Omit<CreateValues<AuthUser>, "password"> & { password?: string | null };

/**
 * Saves a new user with a hashed password. Like `save()`, it does not validate.
 *
 * @example
 * const user = await createUser({ username: "ida", email: "ida@example.org", password });
 */
export async function createUser({ password = null, ...given }: NewUser): Promise<AuthUser> {
  const model = getUserModel();
  const { usernameField, emailField } = model;
  const values: Record<string, unknown> = { ...given };
  const name = values[usernameField];
  if (name == null || name === "") throw new AuthError("invalid_user", `A user needs a ${usernameField}.`);
  if (typeof name === "string") values[usernameField] = name.normalize("NFKC");
  const email = values[emailField];
  if (typeof email === "string") values[emailField] = email.trim().replace(/@[^@]*$/, (host) => host.toLowerCase());
  return (await model.objects.create({ ...values, password: await makePassword(password) })) as unknown as AuthUser;
}

/**
 * Like `createUser`, for a member of staff who has every permission.
 *
 * @example
 * await createSuperuser({ username: "admin", password });
 */
export function createSuperuser(values: NewUser): Promise<AuthUser> {
  const flags = ["isStaff", "isSuperuser"].filter((name) => getUserModel().meta.findField(name));
  return createUser({ ...values, ...Object.fromEntries(flags.map((name) => [name, true])) });
}
