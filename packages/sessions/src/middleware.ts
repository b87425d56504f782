import {
  andThen,
  type CookieOptions,
  type HttpRequest,
  type HttpResponse,
  type MaybePromise,
  type Middleware,
  usedMember,
  withRequestMembers,
} from "@quintette/http";
import type { SecretKeys } from "./encoding.js";
import { SessionError } from "./errors.js";
import { commitMessages, Messages } from "./messages/messages.js";
import { MESSAGE_COOKIE, MessageStorage } from "./messages/storage.js";
import { commit, type CookieChange, Session, type SessionPolicy } from "./session.js";
import { databaseStore } from "./stores/database.js";
import { signedCookieStore } from "./stores/signed-cookie.js";
import type { SessionStore } from "./stores/store.js";

declare module "@quintette/http" {
  interface HttpRequest {
    /** The visitor's session, loaded on first use. Await it. */
    readonly session: MaybePromise<Session>;
    /** Flash messages. */
    readonly messages: Messages;
  }
}

export interface SessionOptions {
  /** Default: `database`. */
  store?: "database" | "signedCookie" | SessionStore;
  /** Seconds for which a session lasts after its last change. Default: two weeks. */
  maxAge?: number;
  /** Sends a cookie that the browser drops when it closes. Default: false. */
  expireAtBrowserClose?: boolean;
  /** Renews a session whenever it is used, not only when it changes. Default: false. */
  saveEveryRequest?: boolean;
  /** Default: `sessionid`. */
  cookieName?: string;
  /** Default: `HttpOnly`, `SameSite=Lax`, and `Secure` on HTTPS. */
  cookie?: Omit<CookieOptions, "maxAge" | "expires">;
}

function policyOf(options: SessionOptions & SecretKeys): SessionPolicy {
  const { store = "database", maxAge = 14 * 86_400, expireAtBrowserClose = false, saveEveryRequest = false } = options;
  const policy = { maxAge, expireAtBrowserClose, saveEveryRequest };
  if (store === "database") return { ...policy, store: databaseStore(options) };
  if (store === "signedCookie") return { ...policy, store: signedCookieStore(options, maxAge) };
  if (typeof store === "object") return { ...policy, store };
  const message = `There is no session store "${String(store)}". Use "database", "signedCookie" or a SessionStore.`;
  throw new SessionError("invalid_option", message);
}

/**
 * Gives requests `session` and `messages`, and saves them before the response is sent. A project that lists
 * `sessionsApp` has it already.
 *
 * @example
 * createApp({ routes, middleware: [sessionMiddleware({ secretKey, store: "signedCookie" })] });
 */
export function sessionMiddleware(options: SessionOptions & SecretKeys): Middleware {
  const { cookieName = "sessionid", cookie } = options;
  const policy = policyOf(options);
  const storage = new MessageStorage(options);

  function open(request: HttpRequest): MaybePromise<Session> {
    const key = request.cookies.get(cookieName);
    if (!key) return new Session(policy);
    // A key that the store does not know is never adopted, so nobody can choose another visitor's.
    return andThen(policy.store.load(key), (data) => new Session(policy, data && key, data));
  }

  function finish(request: HttpRequest, response: HttpResponse): MaybePromise<HttpResponse> {
    const messages = usedMember(request, "messages");
    if (!messages && !usedMember(request, "session")) return response;
    response.headers.vary("Cookie");
    if (response.status >= 500) return response;

    const apply = (name: string, change: CookieChange): HttpResponse => {
      if (!change) return response;
      const attributes = { ...cookie, httpOnly: cookie?.httpOnly ?? true, secure: cookie?.secure ?? request.isSecure };
      if (change === "delete") response.deleteCookie(name, attributes);
      else response.setCookie(name, change.value, { ...attributes, maxAge: change.maxAge });
      return response;
    };
    // Messages go first, since a long list of them is put in the session.
    return andThen(messages && commitMessages(messages), (change) => {
      apply(MESSAGE_COOKIE, change);
      const saved = andThen(usedMember(request, "session"), (session) => session && commit(session));
      return andThen(saved, (sessionChange) => apply(cookieName, sessionChange));
    });
  }

  return withRequestMembers({ session: open, messages: (request) => new Messages(request, storage) }, (request, next) =>
    andThen(next(request), (response) => finish(request, response)),
  );
}
