import { fields } from "@quintette/fields";
import { Model, untyped } from "@quintette/models";
import { databaseOf, isStored, manager } from "@quintette/models/registry";
import { saltedHmac } from "../crypto.js";
import {
  checkPassword,
  isPasswordUsable,
  makePassword,
  strongerHash,
  unusablePassword,
} from "../passwords/passwords.js";
import { permissionsOf } from "../permissions/granted.js";
import { secretKeys } from "../settings.js";

const HASH_SALT = "django.contrib.auth.models.AbstractBaseUser.get_session_auth_hash";

/** What this package reads from a user of any model. */
export interface BaseUser {
  readonly pk: unknown;
  readonly isActive?: boolean;
  readonly isSuperuser?: boolean;
}

/** A model with no `isActive` field has only active users. */
export function isActive(user: BaseUser): boolean {
  return user.isActive !== false;
}

export function hasEveryPermission(user: BaseUser): boolean {
  return isActive(user) && user.isSuperuser === true;
}

/** Changes the stored hash unless another request has changed it first, and says which. */
export async function swapPassword(user: AbstractBaseUser, password: string): Promise<boolean> {
  const row = untyped(user);
  const unchanged = manager(row.constructor.meta).filter({ pk: row.pk, password: user.password });
  if ((await unchanged.using(databaseOf(row).alias).update({ password })) === 0) return false;
  await user.refreshFromDb({ fields: ["password"], using: databaseOf(row).alias });
  return true;
}

/**
 * The least that a user model needs: a password and the time of the last login.
 *
 * @example
 * class Member extends AbstractBaseUser.extend("club.Member", { email: fields.email({ unique: true }) }, { replaces: "auth.User" }) {
 *   static usernameField = "email";
 * }
 */
export class AbstractBaseUser extends Model(
  "auth.AbstractBaseUser",
  { password: fields.char({ maxLength: 128 }), lastLogin: fields.dateTime({ null: true, blank: true }) },
  { abstract: true },
) {
  /** The unique field that a user logs in with. */
  static usernameField = "username";
  /** The field that reset links are sent to. */
  static emailField = "email";

  get isAuthenticated(): true {
    return true;
  }

  get isAnonymous(): false {
    return false;
  }

  getUsername(): string {
    return String(Reflect.get(this, (this.constructor as typeof AbstractBaseUser).usernameField));
  }

  override toString(): string {
    return this.getUsername();
  }

  /** Leaves out the password's hash. */
  override toJSON(): Record<string, unknown> {
    const values = super.toJSON();
    Reflect.deleteProperty(values, "password");
    return values;
  }

  /** Hashes the password. Save the user afterwards, which ends all of their sessions. */
  async setPassword(password: string | null): Promise<void> {
    this.password = await makePassword(password);
  }

  setUnusablePassword(): void {
    this.password = unusablePassword();
  }

  hasUsablePassword(): boolean {
    return isPasswordUsable(this.password);
  }

  /** Whether the password is right. If it is, and its stored hash is out of date, a stronger one is stored. */
  async checkPassword(password: string): Promise<boolean> {
    const encoded = this.password;
    if (!(await checkPassword(password, encoded))) return false;
    const row = untyped(this);
    const stronger = isStored(row) && isActive(this) && (await strongerHash(password, encoded));
    if (!stronger || row.changedFields().includes("password") || (await swapPassword(this, stronger))) return true;
    // Another request has upgraded the hash, or has changed the password.
    await this.refreshFromDb({ fields: ["password"], using: databaseOf(row).alias });
    return checkPassword(password, this.password);
  }

  /** What a session holds to prove that the password has not changed since its login. */
  getSessionAuthHash(secretKey: string = secretKeys()[0]): string {
    return saltedHmac(HASH_SALT, this.password, secretKey);
  }

  /** Names such as `blog.add_post`. Without `object`, they are read once for each loaded user. */
  getAllPermissions(object?: object): Promise<ReadonlySet<string>> {
    return permissionsOf(this, object);
  }

  hasPerm(permission: string, object?: object): Promise<boolean> {
    return this.hasPerms([permission], object);
  }

  /** Whether the user has all of them. An active superuser has any, and an inactive user none. */
  async hasPerms(permissions: readonly string[], object?: object): Promise<boolean> {
    if (hasEveryPermission(this)) return true;
    const granted = await this.getAllPermissions(object);
    return permissions.every((permission) => granted.has(permission));
  }

  /** Whether the user has any permission in an app. */
  async hasModulePerms(appLabel: string): Promise<boolean> {
    if (hasEveryPermission(this)) return true;
    return [...(await this.getAllPermissions())].some((permission) => permission.startsWith(`${appLabel}.`));
  }
}

for (const name of ["setPassword", "setUnusablePassword", "checkPassword", "getSessionAuthHash"]) {
  Reflect.set(Reflect.get(AbstractBaseUser.prototype, name) as object, Symbol.for("quintette.altersData"), true);
}
