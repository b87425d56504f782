import { ValidationError } from "@quintette/fields";
import { type AnyModel, type AnyQuerySet, untyped } from "@quintette/models";
import { databaseOf, manager, registry } from "@quintette/models/registry";
import type { User } from "./user.js";

/**
 * Tells the compiler which model replaces `User`.
 *
 * @example
 * declare module "@quintette/auth" {
 *   interface AuthTypes { user: Member }
 * }
 */
export interface AuthTypes {}

/** A row of the project's user model. */
export type AuthUser = AuthTypes extends { user: infer Custom } ? Custom : User;

export type UserModel = AnyModel & { readonly usernameField: string; readonly emailField: string };

/**
 * `User`, or the model that replaces it.
 *
 * @example
 * const count = await getUserModel().objects.count();
 */
export function getUserModel(): UserModel {
  return registry.get("auth.User").model as UserModel;
}

/** Read where they are written, since a replica that lags would accept an old password. */
function users(): AnyQuerySet {
  const model = getUserModel();
  return manager(model.meta).using(databaseOf(new model()).alias);
}

export async function findUsers(lookups: Record<string, unknown>): Promise<AuthUser[]> {
  return (await users().filter(lookups)) as unknown as AuthUser[];
}

/** The user with a key that came from a session or a link. */
export async function findUserByKey(key: string): Promise<AuthUser | undefined> {
  let pk: unknown;
  try {
    pk = getUserModel().meta.pk.field.toValue(key);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
  }
  return pk == null ? undefined : (await findUsers({ pk }))[0];
}

export function emailOf(user: AuthUser): string {
  return (untyped(user)[getUserModel().emailField] as string | null | undefined) ?? "";
}

/** One spelling for names that differ only in case or in how their characters are encoded. */
export function fold(text: string): string {
  return text.normalize("NFKC").toLowerCase();
}

/** Databases differ in what they take for equal, some ignoring accents, so their matches are compared again. */
export async function findUsersByEmail(email: string): Promise<AuthUser[]> {
  const found = email ? await findUsers({ [`${getUserModel().emailField}__iexact`]: email }) : [];
  return found.filter((user) => fold(emailOf(user)) === fold(email));
}
