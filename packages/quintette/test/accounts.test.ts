import { authApp, authUrls, authViews, contentTypesApp, createUser, hashers } from "@quintette/auth";
import { HttpResponse } from "@quintette/http";
import { memoryTransport } from "@quintette/mail";
import { migrate } from "@quintette/migrations";
import { sessionsApp } from "@quintette/sessions";
import { Visitor } from "@quintette/test-support";
import { include, path, patterns } from "@quintette/urls";
import { defineProject, Project } from "quintette";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { deploymentProblems } from "../src/checks/deploy.js";

const apps = [authApp, contentTypesApp, sessionsApp];
const transport = memoryTransport();
const onError = vi.fn();
const routes = patterns([path("", "home"), path("fail/<token>/", "fail"), path("accounts/", include(authUrls))]).bind({
  home: async (request) => {
    request.messages.info("Hi");
    return new HttpResponse(await project.templates.renderString("{{ user }} {{ messages.0 }}", {}, request));
  },
  fail: () => Promise.reject(new Error("Out of\ntea")),
  auth: authViews(),
});
const project = new Project({
  apps,
  routes,
  database: "sqlite::memory:",
  auth: { hashers: [hashers.pbkdf2Sha256({ iterations: 1 })] },
  sessions: { cookieName: "visit" },
  mail: { transport, admins: ["ops@example.org"] },
  middleware: [async (request, next) => ((await request.user).isStaff ? new HttpResponse("Staff") : next(request))],
  logger: { ...console, error() {} },
  onError,
});

beforeAll(() => migrate({ apps }));
afterAll(() => project.close());

test("listing the apps, in any order, gives logins and the variables of templates", async () => {
  await createUser({ username: "ida", password: "x" });
  const visitor = new Visitor(project.handler);
  expect((await visitor.get("/")).text).toBe("AnonymousUser Hi");
  await visitor.post("/accounts/login/", { username: "ida", password: "x" });
  expect([(await visitor.get("/")).text, visitor.cookies.has("visit")]).toEqual(["ida Hi", true]);
});

test("an error is mailed to the admins once, without the path's secrets, and onError still hears of each", async () => {
  for (const token of ["s3cret", "other"]) await new Visitor(project.handler).get(`/fail/${token}/`);
  expect(transport.outbox).toMatchObject([{ subject: "[Quintette] GET /fail/<token>/: Error: Out of tea" }]);
  expect(transport.outbox[0].text).not.toContain("s3cret");
  expect(onError).toHaveBeenCalledTimes(2);
});

test.each([
  [{ apps: [authApp, contentTypesApp] }, /"auth" needs the app "sessions"/],
  [{ apps: [], auth: {} }, /no effect until apps lists authApp/],
  [{ auth: { loginUri: "/" } }, /loginUrl/],
  [{ auth: { hashers: [hashers.argon2] } }, /such as hashers.argon2\(\)/],
  [{ auth: { throttle: { attempts: 0 } } }, /auth.throttle/],
  [{ sessions: { store: "redis" } }, /"signedCookie"/],
])("a wrong configuration is explained: %#", (change, message) => {
  expect(() => defineProject({ apps, routes, ...change } as never)).toThrow(message);
});

test("check --deploy names unsafe settings, and only those", () => {
  const codes = (change) => [...deploymentProblems({ apps, routes, ...change })].map(({ code }) => code);
  const safe = codes({ mail: { transport, from: "site@example.org" } });
  const added = (change) => codes(change).filter((code) => !safe.includes(code));
  expect(added({ mail: { transport } })).toEqual(["no_mail_sender"]);
  expect(
    added({
      sessions: { store: "signedCookie", cookie: { secure: false } },
      auth: { throttle: false, passwordValidators: [] },
    }),
  ).toEqual([
    "exposed_session_cookie",
    "irrevocable_sessions",
    "no_login_throttle",
    "no_password_validators",
    "console_mail",
  ]);
});
