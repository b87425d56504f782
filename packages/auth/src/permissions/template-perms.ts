import type { MaybePromise } from "@quintette/http";
import type { AnonymousUser } from "../models/anonymous-user.js";
import { hasEveryPermission } from "../models/base-user.js";
import type { AuthUser } from "../models/user-model.js";

const LOOKUP: unique symbol = Symbol.for("quintette.lookup");

/** `perms`, or with a prefix `perms.blog`. */
class Perms {
  readonly #granted: ReadonlySet<string>;
  readonly #hasAll: boolean;
  readonly #prefix: string;

  constructor(granted: ReadonlySet<string>, hasAll: boolean, prefix = "") {
    this.#granted = granted;
    this.#hasAll = hasAll;
    this.#prefix = prefix;
  }

  [LOOKUP](name: string): Perms | boolean {
    return this.#prefix ? this.has(name) : new Perms(this.#granted, this.#hasAll, `${name}.`);
  }

  *[Symbol.iterator](): Generator<string> {
    for (const name of this.#granted) if (name.startsWith(this.#prefix)) yield name;
  }

  /** Templates take an object whose size is 0 for false. */
  get size(): number {
    return [...this].length;
  }

  has(name: unknown): boolean {
    const full = this.#prefix + String(name);
    return this.#hasAll || this.#granted.has(full) || [...this.#granted].some((each) => each.startsWith(`${full}.`));
  }
}

const NONE = new Perms(new Set(), false);

export function permsOf(user: AuthUser | AnonymousUser): MaybePromise<object> {
  if (!user.isAuthenticated) return NONE;
  return user.getAllPermissions().then((granted) => new Perms(granted, hasEveryPermission(user)));
}
