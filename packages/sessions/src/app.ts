import type { HttpRequest, Middleware } from "@quintette/http";
import type { MigratedApp } from "@quintette/migrations";
import type { SecretKeys } from "./encoding.js";
import { sessionMiddleware, type SessionOptions } from "./middleware.js";
import initial from "./migrations/0001_initial.js";
import { clearExpiredRows } from "./stores/database.js";
import { StoredSession } from "./stores/stored-session.js";

interface Configured {
  sessions?: SessionOptions;
}

interface Command {
  description: string;
  run(context: { project: { config: Configured }; print: (line: string) => void }): Promise<void>;
}

export interface SessionsApp extends MigratedApp {
  readonly middleware: (config: Configured & SecretKeys) => Middleware;
  readonly contextProcessors: readonly ((request: HttpRequest) => object)[];
  readonly commands: Readonly<Record<string, Command>>;
}

const clearsessions: Command = {
  description: "Deletes the sessions that have expired.",
  async run({ project, print }) {
    const store = project.config.sessions?.store;
    const count = await (typeof store === "object" ? store.clearExpired?.() : clearExpiredRows());
    print(`Deleted ${count ?? 0} expired ${count === 1 ? "session" : "sessions"}.`);
  },
};

/**
 * The app that brings the session table, the middleware, `messages` in templates and `clearsessions`.
 *
 * @example
 * defineProject({ apps: [sessionsApp, shopApp], routes, sessions: { maxAge: 3600 } });
 */
export const sessionsApp: SessionsApp = {
  label: "sessions",
  models: [StoredSession],
  migrations: { "0001_initial": initial },
  middleware: ({ sessions, secretKey, secretKeyFallbacks }) =>
    sessionMiddleware({ ...sessions, secretKey, secretKeyFallbacks }),
  contextProcessors: [(request) => ({ messages: () => request.messages.take() })],
  commands: { clearsessions },
};
