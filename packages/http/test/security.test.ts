import { csrfExempt, HttpResponse, JsonResponse, urlHasAllowedHostAndScheme } from "@quintette/http";
import { describe, expect, test } from "vitest";
import { FORM, makeApp, ok, startSite } from "./site.js";

describe("allowed hosts", () => {
  test.each([
    [undefined, "app.localhost:8000", 200],
    [undefined, "[::1]:8000", 200],
    [undefined, "example.com", 400],
    [["example.com"], "EXAMPLE.com.:80", 200],
    [["example.com"], "www.example.com", 400],
    [[".example.com"], "example.com", 200],
    [[".example.com"], "a.b.example.com", 200],
    [[".example.com"], "badexample.com", 400],
    [["*"], "anything.example", 200],
    [["*"], "a@example.com", 400],
    [undefined, "localhost:99999", 400],
    [["*"], "1.2.3.4.5", 400],
  ])("%j and %s give %i", async (allowedHosts, host, status) => {
    expect((await (await startSite({ "": ok }, { allowedHosts })).get("/", { host })).status).toBe(status);
  });

  test("a refusal logs the setting", async () => {
    const site = await startSite({ "": ok });
    await site.get("/", { host: "example.com" });
    expect(site.log).toEqual([expect.stringContaining('add "example.com" to allowedHosts')]);
  });
});

test("proxy headers count only when trusted, and only as far as the proxies go", async () => {
  const views = { "": (request) => new JsonResponse([request.scheme, request.host, request.ip]) };
  const headers = {
    host: "a.example",
    "x-forwarded-proto": "https",
    "x-forwarded-host": "b.example",
    "x-forwarded-for": "192.0.2.1, 192.0.2.2",
  };
  const seen = async (trustProxy) =>
    JSON.parse((await (await startSite(views, { trustProxy, allowedHosts: [".example"] })).get("/", headers)).body);
  expect(await seen(false)).toEqual(["http", "a.example", "127.0.0.1"]);
  expect(await seen(true)).toEqual(["https", "b.example", "192.0.2.2"]);
  expect(await seen(2)).toEqual(["https", "b.example", "192.0.2.1"]);
});

test("security headers are on, settable, and yield to the view", async () => {
  const securityHeaders = { referrerPolicy: false, strictTransportSecurity: "max-age=60" } as const;
  const view = () => new HttpResponse("", { headers: { "X-Frame-Options": "SAMEORIGIN" } });
  const site = await startSite({ "": view }, { securityHeaders, trustProxy: true, httpsRedirect: true });
  const { headers } = await site.get("/", { "x-forwarded-proto": "https" });
  expect(headers).toMatchObject({
    "x-frame-options": "SAMEORIGIN",
    "x-content-type-options": "nosniff",
    "strict-transport-security": "max-age=60",
  });
  expect(headers).not.toHaveProperty("referrer-policy");
  const plain = await site.get("/?a=1");
  expect(plain).toMatchObject({ status: 301, headers: { location: `${site.url.replace("http", "https")}/?a=1` } });
  expect(plain.headers).not.toHaveProperty("strict-transport-security");
});

describe("CSRF", () => {
  const secret = "bcdefghijklmnopqrstuvwxyzABCDEF9";
  // Django adds the mask to the secret, letter by letter, in the alphabet a-z A-Z 0-9.
  const masked = `${"b".repeat(32)}cdefghijklmnopqrstuvwxyzABCDEFGa`;
  const valid = { cookie: `csrftoken=${secret}`, "x-csrftoken": masked };
  const views = {
    "": ok,
    "form/": (request) => new HttpResponse(request.csrfToken),
    "login/": (request) => (request.rotateCsrfToken(), new HttpResponse(request.csrfToken)),
    "echo/": async (request) => new JsonResponse([...(await request.formData()).keys()]),
    "hook/": csrfExempt(ok),
  };

  test("a token from a page works in a form, a multipart form and a header", async () => {
    const site = await startSite(views);
    expect((await site.get("/")).headers).not.toHaveProperty("set-cookie");
    const page = await site.get("/form/");
    expect(page.headers).toMatchObject({
      vary: "Cookie",
      "set-cookie": [expect.stringMatching(/^csrftoken=\w{32};.*SameSite=Lax$/)],
    });
    const cookie = page.headers["set-cookie"][0].split(";")[0];
    const again = await site.get("/form/", { cookie });
    expect(again.body).not.toBe(page.body);
    expect((await site.post("/echo/", `csrfmiddlewaretoken=${page.body}&a=1`, { cookie, ...FORM })).body).toBe(
      '["csrfmiddlewaretoken","a"]',
    );
    expect((await site.send("/", { method: "DELETE", headers: { cookie, "x-csrftoken": again.body } })).status).toBe(
      200,
    );
    const body = new FormData();
    body.append("csrfmiddlewaretoken", page.body);
    expect((await fetch(`${site.url}/echo/`, { method: "POST", body, headers: { cookie } })).status).toBe(200);
  });

  test.each([
    [valid, 200, undefined],
    [{ cookie: `csrftoken=${masked}`, "x-csrftoken": secret }, 200, undefined],
    [{ "x-csrftoken": masked }, 403, "cookie is missing"],
    [{ cookie: "csrftoken=short", "x-csrftoken": "short" }, 403, "malformed"],
    [{ cookie: valid.cookie }, 403, "csrf_token"],
    [{ ...valid, "x-csrftoken": "a".repeat(64) }, 403, "No token fits"],
    [{ ...valid, origin: "http://localhost" }, 200, undefined],
    [{ ...valid, origin: "https://a.trusted.example" }, 200, undefined],
    [{ ...valid, origin: "http://a.trusted.example" }, 403, "csrf.trustedOrigins"],
    [{ ...valid, origin: "https://untrusted.example" }, 403, "csrf.trustedOrigins"],
    [{ ...valid, origin: "http://localhost:81" }, 403, "csrf.trustedOrigins"],
    [{ ...valid, origin: "null" }, 403, "csrf.trustedOrigins"],
    [{ ...valid, origin: "https://localhost", "x-forwarded-proto": "https" }, 403, "trustProxy: true"],
  ])("a POST with %j gives %i", async (headers, status, advice) => {
    const site = await startSite(views, { csrf: { trustedOrigins: ["https://*.trusted.example"] } });
    expect((await site.post("/", "", { host: "localhost", ...headers })).status).toBe(status);
    expect(site.log).toEqual(advice ? [expect.stringContaining(advice)] : []);
  });

  test("on HTTPS the Referer stands in for the Origin, and the cookie is secure", async () => {
    const site = await startSite(views, { trustProxy: true });
    const post = (extra) =>
      site.post("/form/", "", { host: "localhost", "x-forwarded-proto": "https", ...valid, ...extra });
    expect((await post({ referer: "https://localhost/a" })).headers["set-cookie"][0]).toContain("Secure");
    for (const extra of [{}, { referer: "http://localhost/" }, { referer: "https://example.org/" }]) {
      expect((await post(extra)).status).toBe(403);
    }
  });

  test("rotation ends old tokens, and an exempt view needs none", async () => {
    const site = await startSite(views);
    const login = await site.post("/login/", "", valid);
    const cookie = login.headers["set-cookie"][0].split(";")[0];
    expect((await site.post("/", "", { ...valid, cookie })).status).toBe(403);
    expect((await site.post("/", "", { cookie, "x-csrftoken": login.body })).status).toBe(200);
    expect((await site.post("/hook/")).status).toBe(200);
  });

  test.each(["example.com", "https://example.com/path"])("%s is refused as a trusted origin", (origin) => {
    expect(() => makeApp({}, { csrf: { trustedOrigins: [origin] } })).toThrow("is not an origin");
  });
});

test.each([
  "///example.org",
  "/\t//example.org",
  "http:///example.org",
  "\\/example.org",
  " ",
  `/${" ".repeat(1e6)}x`.replace("/", "a:"),
])("an unsafe redirect is refused, case %#", (url) =>
  expect(urlHasAllowedHostAndScheme(url, { allowedHosts: ["example.com"] })).toBe(false),
);
