import { activeBackends } from "../login/backends.js";
import type { BaseUser } from "../models/base-user.js";
import type { AuthUser } from "../models/user-model.js";

const cache = new WeakMap<BaseUser, Promise<ReadonlySet<string>>>();

async function ask(user: BaseUser, object?: object): Promise<ReadonlySet<string>> {
  // The built-in back ends share one function, which need run only once.
  const distinct = new Map(activeBackends().map((backend) => [backend.getPermissions, backend]));
  const granted = new Set<string>();
  for (const backend of distinct.values()) {
    for (const name of (await backend.getPermissions?.(user as AuthUser, object)) ?? []) granted.add(name);
  }
  return granted;
}

/** All that the back ends grant a user. */
export function permissionsOf(user: BaseUser, object?: object): Promise<ReadonlySet<string>> {
  if (user.isActive === false) return Promise.resolve(new Set());
  if (object) return ask(user, object);
  if (!cache.has(user)) cache.set(user, ask(user));
  return cache.get(user)!;
}
