import { type HttpRequest, PermissionDenied } from "@quintette/http";
import { isActive } from "../models/base-user.js";
import type { AuthUser } from "../models/user-model.js";
import { activeBackends, type AuthBackend, type Credentials } from "./backends.js";
import { throttled } from "./throttle.js";

/** The back end that vouched for a user, for `login` to record. */
export const vouchedBy = new WeakMap<AuthUser, AuthBackend>();

async function askBackends(request: HttpRequest | undefined, credentials: Credentials): Promise<AuthUser | undefined> {
  try {
    for (const backend of activeBackends()) {
      const user = await backend.authenticate(credentials, request);
      if (!user || !isActive(user)) continue;
      vouchedBy.set(user, backend);
      return user;
    }
  } catch (error) {
    if (!(error instanceof PermissionDenied)) throw error;
  }
  return undefined;
}

/**
 * The active user whom the credentials prove, if any. After too many failures for a `username` it throws
 * `LoginThrottled`. Call it outside `atomic`, or a rollback would undo the count.
 *
 * @example
 * const user = await authenticate(request, { username, password });
 * if (user) await login(request, user);
 */
export function authenticate(
  request: HttpRequest | undefined,
  credentials: Credentials,
): Promise<AuthUser | undefined> {
  const attempt = (): Promise<AuthUser | undefined> => askBackends(request, credentials);
  return typeof credentials.username === "string" ? throttled(request, credentials.username, attempt) : attempt();
}
