import {
  authApp,
  authMiddleware,
  authUrls,
  authViews,
  configureAuth,
  contentTypesApp,
  createUser,
  hashers,
  loginRequired,
  permissionRequired,
  userPassesTest,
} from "@quintette/auth";
import { createApp, HttpResponse, render } from "@quintette/http";
import { configureMail, memoryTransport } from "@quintette/mail";
import { migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { sessionMiddleware, sessionsApp } from "@quintette/sessions";
import { Engine, memoryLoader } from "@quintette/templates";
import { Visitor } from "@quintette/test-support";
import { include, path, patterns, reverseName } from "@quintette/urls";
import { afterAll, afterEach, beforeAll, beforeEach, vi } from "vitest";

export const secretKey = "made-up-key-for-tests";
export const password = "slack water at six";
export const apps = [contentTypesApp, authApp, sessionsApp];
export const transport = memoryTransport();

export function configure(options = {}) {
  configureAuth({ secretKey, hashers: [hashers.pbkdf2Sha256({ iterations: 2 })], ...options });
}

const home =
  "{{ user }}{% if user.is_authenticated %} in{% endif %}{% if perms.auth %} app{% endif %}" +
  "{% if perms.auth.add_group %} add{% endif %}{% if 'auth.view_group' in perms %} view{% endif %}" +
  "{{ user.set_unusable_password }}{{ user.get_session_auth_hash }}";

export const renderer = new Engine({
  dirs: [authApp.templates],
  loaders: [memoryLoader({ "home.html": home })],
  contextProcessors: [(request) => ({ csrfToken: () => request.csrfToken }), ...authApp.contextProcessors],
  reverse: reverseName,
});

const name = (request) => new HttpResponse(request.user.getUsername());

export function makeApp(views = {}, options = {}) {
  const own = [
    path("", "home"),
    path("me/", "me"),
    path("groups/", "groups"),
    path("staff/", "staff"),
    path("plain/", "plain"),
  ];
  const routes = patterns([...own, path("accounts/", include(authUrls))]).bind({
    home: (request) => render(request, "home.html"),
    plain: () => new HttpResponse("plain"),
    me: loginRequired(name),
    groups: permissionRequired(["auth.add_group", "auth.view_group"], name),
    staff: userPassesTest(async (user) => user.isStaff, name, { loginUrl: "/staff-login/?a=1" }),
    auth: authViews(views),
  });
  const middleware = [sessionMiddleware({ secretKey }), authMiddleware];
  return createApp({ routes, renderer, middleware, trustProxy: true, ...options });
}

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
  beforeAll(async () => {
    connect(await database.create());
    await migrate({ apps: [...apps, ...more] });
  });
  beforeEach(() => {
    configure();
    configureMail({ transport });
    transport.outbox.length = 0;
  });
  afterEach(() => vi.useRealTimers());
  afterAll(() => db.close());
}

export const later = (seconds) => vi.setSystemTime(Date.now() + seconds * 1000);
