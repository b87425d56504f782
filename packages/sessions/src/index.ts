export { sessionsApp, type SessionsApp } from "./app.js";
export { decodeSession, type SessionData } from "./encoding.js";
export { SessionError } from "./errors.js";
export type { Message, MessageLevel } from "./messages/message.js";
export type { Messages } from "./messages/messages.js";
export { sessionMiddleware, type SessionOptions } from "./middleware.js";
export type { Session } from "./session.js";
export type { SessionRecord, SessionStore } from "./stores/store.js";
export { StoredSession } from "./stores/stored-session.js";
