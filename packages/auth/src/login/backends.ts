import type { HttpRequest, MaybePromise } from "@quintette/http";
import { type AuthUser, findUserByKey, findUsers, findUsersByEmail, fold, getUserModel } from "../models/user-model.js";
import { checkPassword } from "../passwords/passwords.js";
import { storedPermissions } from "../permissions/stored.js";
import { settings } from "../settings.js";

/** What a visitor offers as proof. A back end ignores credentials that it does not understand. */
export interface Credentials {
  readonly username?: string;
  readonly password?: string;
  readonly [name: string]: unknown;
}

/** One way to find users. Inactive ones are refused, whatever it gives. */
export interface AuthBackend {
  /** Kept in the session. To share a login, it must be in Django's `AUTHENTICATION_BACKENDS`. */
  readonly path: string;
  /** The user, or nothing to let the next back end try. Throw `PermissionDenied` to stop them all. */
  authenticate(credentials: Credentials, request: HttpRequest | undefined): MaybePromise<AuthUser | undefined>;
  /** The user whose primary key a session holds. */
  getUser(key: string): MaybePromise<AuthUser | undefined>;
  /** Names such as `blog.change_post` that the user has, in general or for one object. */
  readonly getPermissions?: (user: AuthUser, object?: object) => MaybePromise<Iterable<string>>;
}

function passwordBackend(find: (name: string) => Promise<AuthUser[]>): AuthBackend {
  return {
    path: "django.contrib.auth.backends.ModelBackend",
    async authenticate({ username, password }) {
      if (typeof username !== "string" || typeof password !== "string") return undefined;
      const [user, rival] = (await find(username.normalize("NFKC"))).filter(({ isActive }) => isActive !== false);
      if (user && !rival) return (await user.checkPassword(password)) ? user : undefined;
      // A name that is unknown must take as long to refuse as a wrong password.
      await checkPassword(password, null);
      return undefined;
    },
    getUser: findUserByKey,
    getPermissions: storedPermissions,
  };
}

/**
 * Logs in by user name and password. It is the default.
 *
 * @example
 * configureAuth({ secretKey, backends: [usernameBackend, ldapBackend] });
 */
export const usernameBackend: AuthBackend = passwordBackend(async (name) => {
  const found = await findUsers({ [getUserModel().usernameField]: name });
  // MySQL ignores accents, and each other spelling of a name would get attempts of its own.
  return found.filter((user) => fold(user.getUsername()) === fold(name));
});

/**
 * Logs in by email address, in any case, given as `username`. An address that several active users share is refused.
 *
 * @example
 * configureAuth({ secretKey, backends: [usernameBackend, emailBackend] });
 */
export const emailBackend: AuthBackend = passwordBackend(findUsersByEmail);

export function activeBackends(): readonly AuthBackend[] {
  return settings.backends ?? [usernameBackend];
}
