import { andThen, type HttpRequest, type MaybePromise } from "@quintette/http";
import { Codec, type SecretKeys } from "../encoding.js";
import type { StoredMessage } from "./message.js";

export const MESSAGE_COOKIE = "messages";
const SESSION_KEY = "_messages";
const MORE_IN_SESSION = "__messagesnotfinished__";
const MAX_COOKIE_LENGTH = 2048;
const MAX_MESSAGES = 100;

/** Django's storage: a signed cookie, so that a page needs no session to show messages, and the session for a long list. */
export class MessageStorage {
  readonly #codec: Codec;

  constructor(keys: SecretKeys) {
    this.#codec = new Codec(keys, "django.contrib.messages", "django.http.cookies");
  }

  /** Reads what earlier requests left, and removes the session's part of it. */
  take(request: HttpRequest): MaybePromise<StoredMessage[]> {
    const cookie = request.cookies.get(MESSAGE_COOKIE);
    const found = ((cookie ? this.#codec.decode(cookie) : undefined) ?? []) as unknown[];
    if (found.at(-1) !== MORE_IN_SESSION) return found as StoredMessage[];
    return andThen(request.session, (session) => {
      const rest = JSON.parse(session.get<string>(SESSION_KEY) ?? "[]") as unknown[];
      session.delete(SESSION_KEY);
      return [...found.slice(0, -1), ...rest] as StoredMessage[];
    });
  }

  /** Gives the cookie's value. */
  keep(request: HttpRequest, messages: readonly StoredMessage[]): MaybePromise<string> {
    const newest = messages.slice(-MAX_MESSAGES);
    const cookie = this.#codec.encode(newest);
    if (cookie.length <= MAX_COOKIE_LENGTH) return cookie;
    return andThen(request.session, (session) => {
      session.set(SESSION_KEY, JSON.stringify(newest));
      return this.#codec.encode([MORE_IN_SESSION]);
    });
  }
}
