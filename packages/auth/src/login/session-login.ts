import { andThen, type HttpRequest, type MaybePromise } from "@quintette/http";
import type { Session } from "@quintette/sessions";
import { sameSecret } from "../crypto.js";
import { AuthError } from "../errors.js";
import { AnonymousUser } from "../models/anonymous-user.js";
import { isActive } from "../models/base-user.js";
import type { AuthUser } from "../models/user-model.js";
import { secretKeys } from "../settings.js";
import { vouchedBy } from "./authenticate.js";
import { activeBackends, type AuthBackend } from "./backends.js";
import { rememberBrowser } from "./known-browser.js";

const USER_KEY = "_auth_user_id";
const BACKEND = "_auth_user_backend";
const HASH = "_auth_user_hash";

export function sessionOf(request: HttpRequest): MaybePromise<Session> {
  const session = request.session as MaybePromise<Session> | undefined;
  if (session !== undefined) return session;
  throw new AuthError(
    "missing_middleware",
    "Logins need sessions. List sessionsApp in the project, or put sessionMiddleware() before authMiddleware.",
  );
}

async function verifiedUser(session: Session, key: string): Promise<AuthUser | AnonymousUser> {
  const backend = activeBackends().find(({ path }) => path === session.get(BACKEND));
  const user = await backend?.getUser(key);
  if (!user || !isActive(user)) return new AnonymousUser();
  const hash = session.get<string>(HASH) ?? "";
  const keyIndex = secretKeys().findIndex((secretKey) => sameSecret(hash, user.getSessionAuthHash(secretKey)));
  if (keyIndex > 0) session.set(HASH, user.getSessionAuthHash());
  if (keyIndex >= 0) return user;
  await session.flush();
  return new AnonymousUser();
}

export function userOf(request: HttpRequest): MaybePromise<AuthUser | AnonymousUser> {
  return andThen(sessionOf(request), (session) => {
    const key = session.get<string | number>(USER_KEY);
    return key === undefined ? new AnonymousUser() : verifiedUser(session, String(key));
  });
}

/**
 * Logs a user in, with a new session key and CSRF token. It asks for no password: that is `authenticate`'s job.
 *
 * @example
 * await login(request, user);
 */
export async function login(
  request: HttpRequest,
  user: AuthUser,
  options: { backend?: AuthBackend } = {},
): Promise<void> {
  const backend = options.backend ?? vouchedBy.get(user) ?? activeBackends()[0];
  if (!backend || !activeBackends().some(({ path }) => path === backend.path)) {
    throw new AuthError("unknown_backend", "The back end of this login is not among auth.backends. Add it there.");
  }
  const session = await sessionOf(request);
  const hash = user.getSessionAuthHash();
  // A guest's data, such as a basket, is kept. Another user's is not.
  const isOthers = session.has(USER_KEY) && (session.get(USER_KEY) !== String(user.pk) || session.get(HASH) !== hash);
  await (isOthers ? session.flush() : session.cycleKey());
  user.lastLogin = new Date();
  await user.save({ updateFields: ["lastLogin"] });
  session.set(USER_KEY, String(user.pk));
  session.set(BACKEND, backend.path);
  session.set(HASH, hash);
  request.user = user;
  request.rotateCsrfToken();
  rememberBrowser(request, user);
}

/**
 * Ends the session, with all of its data.
 *
 * @example
 * await logout(request);
 */
export async function logout(request: HttpRequest): Promise<void> {
  await (await sessionOf(request)).flush();
  request.user = new AnonymousUser();
}

/**
 * Keeps this session logged in, under a new key, after its user's password has changed. Their other sessions end.
 *
 * @example
 * await user.setPassword(password);
 * await user.save();
 * await updateSessionAuthHash(request, user);
 */
export async function updateSessionAuthHash(request: HttpRequest, user: AuthUser): Promise<void> {
  const session = await sessionOf(request);
  await session.cycleKey();
  if (session.get(USER_KEY) === String(user.pk)) session.set(HASH, user.getSessionAuthHash());
}
