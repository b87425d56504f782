import { randomBytes } from "node:crypto";
import type { JsonValue } from "@quintette/fields";
import { markAltersData } from "./alters-data.js";
import type { SessionData } from "./encoding.js";
import { SessionError } from "./errors.js";
import type { SessionStore } from "./stores/store.js";

export const EXPIRY = "_session_expiry";

export interface SessionPolicy {
  store: SessionStore;
  maxAge: number;
  expireAtBrowserClose: boolean;
  saveEveryRequest: boolean;
}

/** What the response must do with the cookie: set it, delete it, or leave it alone. */
export type CookieChange = { value: string; maxAge: number | undefined } | "delete" | undefined;

/** Saves a session if it needs that. The class sets this, since only it can reach its private fields. */
export let commit: (session: Session) => Promise<CookieChange> | CookieChange;

function isJson(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (typeof value !== "object" || value === null)
    return value === null || ["string", "boolean"].includes(typeof value);
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);
  return isPlain && Object.values(value).every((member) => member === undefined || isJson(member));
}

/**
 * One visitor's data. Changes, including those made inside a value, are saved before the response is sent.
 *
 * @example
 * const session = await request.session;
 * session.set("visits", (session.get<number>("visits") ?? 0) + 1);
 */
export class Session {
  readonly #policy: SessionPolicy;
  readonly #data: Map<string, JsonValue>;
  readonly #loaded: string;
  #key: string | undefined;
  #wasDeleted = false;

  static {
    commit = (session) => session.#commit();
  }

  constructor(policy: SessionPolicy, key?: string, data: SessionData = {}) {
    this.#policy = policy;
    this.#key = key;
    this.#data = new Map(Object.entries(data));
    this.#loaded = JSON.stringify([...this.#data]);
  }

  get<Value = JsonValue>(name: string): Value | undefined {
    return this.#data.get(name) as Value | undefined;
  }

  has(name: string): boolean {
    return this.#data.has(name);
  }

  keys(): string[] {
    return [...this.#data.keys()];
  }

  /** Throws for a value that JSON would not give back as it is, such as a `Date` or a row. */
  set(name: string, value: JsonValue | object): void {
    if (!isJson(value)) {
      throw new SessionError(
        "invalid_session_value",
        `The session cannot keep "${name}". Use only text, finite numbers, booleans, null, arrays and plain objects.`,
      );
    }
    this.#data.set(name, value as JsonValue);
  }

  delete(name: string): boolean {
    return this.#data.delete(name);
  }

  /** Ends the session this many seconds after its last change, at a time, with the browser (0) or as configured (null). */
  setExpiry(expiry: number | Date | null): void {
    if (expiry === null) this.delete(EXPIRY);
    else this.set(EXPIRY, expiry instanceof Date ? expiry.toISOString().replace("Z", "+00:00") : Math.ceil(expiry));
  }

  /** Keeps the data under a new key, and ends the old one. */
  async cycleKey(): Promise<void> {
    const key = this.#key;
    if (key === undefined) return;
    this.#key = undefined;
    this.#wasDeleted = await this.#policy.store.delete(key);
    // Another request has ended the session, and a new key must not bring it back.
    if (!this.#wasDeleted) this.#data.clear();
  }

  /** Ends the session and forgets its data. */
  flush(): Promise<void> {
    this.#data.clear();
    return this.cycleKey();
  }

  #commit(): Promise<CookieChange> | CookieChange {
    if (this.#key === undefined && this.#data.size === 0) return this.#wasDeleted ? "delete" : undefined;
    const isSame = this.#key !== undefined && JSON.stringify([...this.#data]) === this.#loaded;
    return isSame && !this.#policy.saveEveryRequest ? undefined : this.#save();
  }

  async #save(): Promise<CookieChange> {
    const { store, maxAge, expireAtBrowserClose } = this.#policy;
    const expiry = this.get<number | string>(EXPIRY);
    const seconds = typeof expiry === "string" ? (Date.parse(expiry) - Date.now()) / 1000 : expiry || maxAge;
    const value = await store.save({
      key: this.#key ?? randomBytes(20).toString("hex"),
      isNew: this.#key === undefined,
      data: Object.fromEntries(this.#data),
      expires: new Date(Date.now() + seconds * 1000),
    });
    const endsWithBrowser = expiry == null ? expireAtBrowserClose : expiry === 0;
    return value === undefined ? undefined : { value, maxAge: endsWithBrowser ? undefined : Math.max(seconds, 0) };
  }
}

markAltersData(Session.prototype, ["set", "delete", "setExpiry", "cycleKey", "flush"]);
