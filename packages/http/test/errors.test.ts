import { andThen, getListOr404, getObjectOr404, Http404, HttpError, HttpResponse } from "@quintette/http";
import { PermissionDenied, render, SuspiciousOperation } from "@quintette/http";
import { afterEach, expect, test, vi } from "vitest";
import { ok, startSite } from "./site.js";

afterEach(() => vi.unstubAllEnvs());

const throwing = (error) => () => {
  throw error;
};

function rendererOf(templates) {
  return {
    render(names, context, request) {
      const name = [names].flat().find((each) => each in templates);
      if (name) return templates[name](context, request);
      throw Object.assign(new Error(`No template ${names}`), { code: "template_does_not_exist" });
    },
  };
}

test.each([
  [new Http404("secret"), 404],
  [new PermissionDenied(), 403],
  [new SuspiciousOperation("secret"), 400],
  [new HttpError(429), 429],
  [new Error("secret"), 500],
  [null, 500],
])("%s gives %i and gives nothing away", async (error, status) => {
  const site = await startSite({ "": throwing(error), "later/": async () => throwing(error)() });
  for (const answer of [
    await site.get("/"),
    await site.get("/later/"),
    await site.get("/", { accept: "application/json" }),
  ]) {
    expect(answer).toMatchObject({
      status,
      body: expect.not.stringContaining("secret"),
      headers: { "x-frame-options": "DENY" },
    });
  }
});

test("a client that wants JSON gets a code", async () => {
  const site = await startSite({});
  expect(JSON.parse((await site.get("/", { accept: "application/json" })).body).error.code).toBe("not_found");
});

test("the project's templates are used, and a broken one falls back", async () => {
  const renderer = rendererOf({
    "page.html": async (context, request) => `${context.a} ${request.path}`,
    "404.html": (context) => `lost at ${context.requestPath}`,
    "500.html": (_context, request) => `sorry ${request}`,
    "403_csrf.html": () => "stale form",
    "403.html": throwing(new Error("typo in 403")),
  });
  const views = {
    "": (request) => render(request, ["absent.html", "page.html"], { a: 1 }, { status: 201 }),
    "fail/": throwing(new Error()),
    "no/": throwing(new PermissionDenied("<Members> only")),
  };
  const site = await startSite(views, { renderer });
  expect(await site.get("/")).toMatchObject({ status: 201, body: "1 /" });
  expect(await site.get("/x")).toMatchObject({ status: 404, body: "lost at /x" });
  expect(await site.get("/fail/")).toMatchObject({ status: 500, body: "sorry undefined" });
  expect(await site.post("/")).toMatchObject({ status: 403, body: "stale form" });
  expect(await site.get("/no/")).toMatchObject({
    status: 403,
    body: expect.stringContaining("&#60;Members&#62; only"),
  });
  expect(site.log.at(-1)).toContain("typo in 403");
});

test("the debug page shows the cause, the code and the routes, escaped and without secrets", async () => {
  const secret = crypto.randomUUID();
  const template = { name: "a.html", line: 3, excerpt: "{{ broken }}" };
  const view = () => {
    throw Object.assign(new TypeError("<script>", { cause: new Error("root cause") }), { template }); // marker
  };
  const site = await startSite({ "post/<int:pk>/": view }, { debug: true });
  const { body } = await site.get(`/post/1/?password=${secret}`, { cookie: `sessionid=${secret}` });
  for (const shown of ["TypeError at /post/1/", "root cause", "// marker</mark>", "a.html, line 3", "pk: 1"])
    expect(body).toContain(shown);
  for (const hidden of ["<script>", secret]) expect(body).not.toContain(hidden);
  expect((await site.get("/%3Cb%3E")).body).toMatch(/&#60;b&#62;[^]*post\/&#60;int:pk&#62;/);
  expect((await site.get("/post/1/", { host: "other.example" })).body).not.toContain("debug");
});

test("the debug page is never shown in production", async () => {
  vi.stubEnv("NODE_ENV", "production");
  const site = await startSite({ "": throwing(new Error("secret")) }, { debug: true });
  expect((await site.get("/")).body).not.toContain("secret");
  expect(site.log).toEqual([expect.stringContaining("secret")]);
});

test("a view's mistakes are explained in the log and reach onError", async () => {
  const onError = vi.fn(() => Promise.reject(new Error("no mail")));
  const signed = () => {
    const response = ok();
    response.setSignedCookie("a", "1");
    return response;
  };
  const site = await startSite(
    { "": (() => "text") as never, "page/": (request) => render(request, "a.html"), "signed/": signed },
    { onError },
  );
  for (const target of ["/", "/page/", "/signed/"]) expect((await site.get(target)).status).toBe(500);
  expect(site.log.join()).toMatch(/Return an HttpResponse[^]*no mail[^]*a renderer[^]*a secretKey/);
  expect(onError).toHaveBeenCalledTimes(3);
});

test("middleware runs outermost first, and sees inner errors as responses", async () => {
  const fallback = (request, next) =>
    andThen(next(request), (response: HttpResponse) => (response.status === 404 ? new HttpResponse("flat") : response));
  const shout = async (request, next) => new HttpResponse((await next(request)).content.toUpperCase());
  expect((await (await startSite({}, { middleware: [shout, fallback] })).get("/x")).body).toBe("FLAT");
});

test("only a missing row becomes a 404", async () => {
  const failing = (code) => ({ get: () => Promise.reject(Object.assign(new Error(code), { code })), filter: () => [] });
  await expect(getObjectOr404({ objects: failing("does_not_exist") })).rejects.toBeInstanceOf(Http404);
  await expect(getObjectOr404(failing("multiple_objects_returned"))).rejects.not.toBeInstanceOf(Http404);
  await expect(getListOr404(failing(""))).rejects.toBeInstanceOf(Http404);
});
