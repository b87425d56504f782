import { authApp, contentTypesApp, createUser } from "@quintette/auth";
import { configureMail, memoryTransport } from "@quintette/mail";
import { migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { sessionsApp } from "@quintette/sessions";
import { Visitor } from "@quintette/test-support";
import { afterAll, afterEach, beforeAll, beforeEach, vi } from "vitest";
import { configure, makeApp } from "./app.js";

export * from "./app.js";

export const password = "slack water at six";
export const apps = [contentTypesApp, authApp, sessionsApp];
export const transport = memoryTransport();

export function visit({ ip = "192.0.2.1", app = makeApp() } = {}) {
  const visitor = new Visitor(app, { "x-forwarded-for": ip });
  return Object.assign(visitor, {
    logIn: (username, given = password, more = {}) =>
      visitor.post("/accounts/login/", { username, password: given, ...more }),
    whoAmI: async () => (await visitor.get("/me/")).text,
  });
}

let made = 0;

export function newUser(values = {}) {
  const username = `ida${++made}`;
  return createUser({ username, email: `${username}@example.org`, password, ...values });
}

export async function loggedIn(user) {
  const visitor = visit();
  await visitor.logIn(user.username);
  return visitor;
}

export function useSite(database, more = []) {
  const site = { databaseUrl: "" };
  beforeAll(async () => {
    connect((site.databaseUrl = await database.create()));
    await migrate({ apps: [...apps, ...more] });
  });
  beforeEach(() => {
    configure();
    configureMail({ transport });
    transport.outbox.length = 0;
  });
  afterEach(() => vi.useRealTimers());
  afterAll(() => db.close());
  return site;
}

export const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
