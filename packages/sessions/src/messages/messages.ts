import { andThen, type HttpRequest, type MaybePromise } from "@quintette/http";
import { markAltersData } from "../alters-data.js";
import type { CookieChange } from "../session.js";
import { Message, type MessageLevel, type StoredMessage, storedMessage } from "./message.js";
import { MESSAGE_COOKIE, type MessageStorage } from "./storage.js";

/** Stores the messages that were not shown. The class sets this, since only it can reach its private fields. */
export let commitMessages: (messages: Messages) => MaybePromise<CookieChange>;

/**
 * Notes for the visitor, kept until a page shows them.
 *
 * @example
 * request.messages.success("Your post is published.");
 * return redirect(post);
 */
export class Messages {
  readonly #request: HttpRequest;
  readonly #storage: MessageStorage;
  readonly #added: StoredMessage[] = [];
  readonly #taken: Message[] = [];
  #earlier: MaybePromise<StoredMessage[]> | undefined;

  static {
    commitMessages = (messages) => messages.#commit();
  }

  constructor(request: HttpRequest, storage: MessageStorage) {
    this.#request = request;
    this.#storage = storage;
  }

  add(level: MessageLevel, text: string, options: { tags?: string } = {}): void {
    this.#added.push(storedMessage(level, text, options.tags));
  }

  info(text: string): void {
    this.add("info", text);
  }

  success(text: string): void {
    this.add("success", text);
  }

  warning(text: string): void {
    this.add("warning", text);
  }

  error(text: string): void {
    this.add("error", text);
  }

  /** The messages to show, oldest first. This request can ask for them again, and later ones cannot. */
  take(): MaybePromise<readonly Message[]> {
    return andThen(this.#waiting(), (waiting) => {
      this.#taken.push(...waiting.map((stored) => new Message(stored)));
      return this.#taken;
    });
  }

  #waiting(): MaybePromise<StoredMessage[]> {
    this.#earlier ??= this.#storage.take(this.#request);
    return andThen(this.#earlier, (earlier) => [...earlier.splice(0), ...this.#added.splice(0)]);
  }

  #commit(): MaybePromise<CookieChange> {
    return andThen(this.#waiting(), (waiting): MaybePromise<CookieChange> => {
      if (waiting.length === 0) return this.#request.cookies.has(MESSAGE_COOKIE) ? "delete" : undefined;
      return andThen(this.#storage.keep(this.#request, waiting), (value) => ({ value, maxAge: undefined }));
    });
  }
}

markAltersData(Messages.prototype, ["add", "info", "success", "warning", "error"]);
