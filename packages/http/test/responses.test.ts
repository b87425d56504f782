import { Readable } from "node:stream";
import * as http from "@quintette/http";
import { expect, test, vi } from "vitest";
import { makeApp, ok, startSite } from "./site.js";

const { FileResponse, HttpResponse, JsonResponse, redirect, StreamingHttpResponse } = http;

test("each class has its status", () => {
  const responses = [
    new http.HttpResponseRedirect("/", { preserveRequest: true }),
    new http.HttpResponsePermanentRedirect("/", { preserveRequest: true }),
    new http.HttpResponseNotModified(),
    new http.HttpResponseNotFound(),
    new http.HttpResponseNotAllowed(["GET"]),
    new http.HttpResponseGone(),
    new http.HttpResponseServerError(),
  ];
  expect(responses.map((response) => response.status)).toEqual([307, 308, 304, 404, 405, 410, 500]);
  expect(new JsonResponse({ id: 2n ** 60n }).content).toBe('{"id":"1152921504606846976"}');
});

test("text stays text in headers, redirects and file names", async () => {
  expect(() => ok().headers.set("x-a", "a\r\nset-cookie: b=1")).toThrow("line break");
  expect(() => new HttpResponse("", { contentType: "a\nb" })).toThrow("line break");
  expect(() => ok().headers.set("x a", "1")).toThrow("header name");
  expect(() => ok().setCookie("a;b", "1")).toThrow("needs a name");
  expect(() => ok().setCookie("a", "1", { path: "/; Secure" })).toThrow("semicolon");
  expect(() => redirect(" java\tscript:alert(1.0)")).toThrow("only http");
  expect(redirect("/a\r\nb\\é").url).toBe("/a%0D%0Ab%5C%C3%A9");
  const site = await startSite({
    "": () =>
      new FileResponse("é", { filename: '../"né"\r\n🦊.txt', asAttachment: true, headers: { "x-title": "🦊" } }),
  });
  expect((await site.get("/")).headers).toMatchObject({
    "content-disposition": `attachment; filename="..__n_____.txt"; filename*=utf-8''.._%22n%C3%A9%22__%F0%9F%A6%8A.txt`,
    "content-type": "text/plain; charset=utf-8",
    "content-length": "2",
    "x-title": "=?utf-8?b?8J+mig==?=",
  });
});

test("cookies carry their attributes, and the last of a name wins", async () => {
  const site = await startSite({
    "": () => {
      const response = ok();
      response.setCookie("a", "0");
      response.setCookie("a", "1", { httpOnly: true, sameSite: "None", domain: "example.com" });
      response.setCookie("a", "2", { sameSite: "Strict" });
      response.deleteCookie("__Host-b");
      return response;
    },
  });
  expect((await site.get("/")).headers["set-cookie"]).toEqual([
    "a=1; Domain=example.com; Path=/; SameSite=None; Secure; HttpOnly",
    "a=2; Path=/; SameSite=Strict",
    "__Host-b=; Expires=Thu, 01 Jan 1970 00:00:00 GMT; Max-Age=0; Path=/; SameSite=Lax; Secure",
  ]);
});

test("redirect takes a row, a route name or a path", () => {
  makeApp({ "post/<int:pk>/": ok });
  expect(redirect({ getAbsoluteUrl: () => "/a/" }, { permanent: true })).toMatchObject({ status: 301, url: "/a/" });
  expect(redirect("postintpk", { pk: 1 }, { permanent: true, query: { a: 1 } })).toMatchObject({
    status: 301,
    url: "/post/1/?a=1",
  });
  expect(redirect("../up", { preserveRequest: true })).toMatchObject({ status: 307, url: "../up" });
  expect(() => redirect("absent")).toThrow('No route is named "absent"');
});

test("HEAD has the headers of GET and no content, and other methods are guarded", async () => {
  const stream = Readable.from(["never"]);
  const site = await startSite(
    { "": http.requireGet(ok), "post/": http.requirePost(ok), "stream/": () => new StreamingHttpResponse(stream) },
    { csrf: false },
  );
  expect(await site.send("/", { method: "HEAD" })).toMatchObject({
    status: 200,
    body: "",
    headers: { "content-length": "2" },
  });
  expect(await site.post("/")).toMatchObject({ status: 405, headers: { allow: "GET, HEAD" } });
  expect(await site.get("/post/")).toMatchObject({ status: 405, headers: { allow: "POST" } });
  await site.send("/stream/", { method: "HEAD" });
  expect(stream.destroyed).toBe(true);
});

test("a missing final slash is added, keeping the query, the method and the host", async () => {
  const views = { "a/": ok, "<path:rest>/x/": ok };
  const site = await startSite(views);
  expect(await site.get("/a?b=%3F?")).toMatchObject({ status: 301, headers: { location: "/a/?b=%3F?" } });
  expect((await site.post("/a")).status).toBe(308);
  expect((await site.get("//example.org/x")).headers.location).toBe("/%2Fexample.org/x/");
  expect((await site.get("/\\example.org/x")).headers.location).toBe("/%5Cexample.org/x/");
  expect((await (await startSite(views, { appendSlash: false })).get("/a")).status).toBe(404);
});

test("a view may give a web Response, a Blob or a wrong length", async () => {
  const site = await startSite({
    "web/": () =>
      new Response("é", {
        status: 201,
        headers: [
          ["set-cookie", "a=1"],
          ["set-cookie", "b=2"],
        ],
      }),
    "blob/": () => new FileResponse(new File(["a,b"], "t.csv")),
    "length/": () => new HttpResponse("abc", { headers: { "content-length": 1 } }),
    "empty/": () => new HttpResponse("dropped", { status: 204 }),
  });
  const headers = { "set-cookie": ["a=1", "b=2"], "x-frame-options": "DENY" };
  expect(await site.get("/web/")).toMatchObject({ status: 201, body: "é", headers });
  expect(await site.get("/blob/")).toMatchObject({
    body: "a,b",
    headers: { "content-type": "text/csv; charset=utf-8" },
  });
  expect((await site.get("/length/")).body).toBe("abc");
  expect(await site.get("/empty/")).toMatchObject({ status: 204, body: "" });
});

test("a stream may hold empty chunks, and one that is cut short does not leave the client waiting", async () => {
  const cut = new Readable({ read: () => void cut.destroy() });
  const site = await startSite({
    "": () => new StreamingHttpResponse(["", "a", "", "b"]),
    "cut/": () => new StreamingHttpResponse(cut),
  });
  expect((await site.get("/")).body).toBe("ab");
  await expect(site.get("/cut/")).rejects.toThrow();
});

test("a stream stops when its client leaves, and one that fails breaks the connection", async () => {
  let stopped = false;
  async function* endless() {
    try {
      for (;;) yield "x".repeat(10_000);
    } finally {
      stopped = true;
    }
  }
  async function* failing() {
    yield "start";
    throw new Error("disk on fire");
  }
  const site = await startSite({
    "": () => new StreamingHttpResponse(endless()),
    "fail/": () => new StreamingHttpResponse(failing()),
  });
  await (await fetch(site.url)).body!.cancel();
  await vi.waitFor(() => expect(stopped).toBe(true), 5000);
  expect(site.log).toEqual([]);
  await expect(site.get("/fail/")).rejects.toThrow();
  expect(site.log).toEqual([expect.stringContaining("disk on fire")]);
});
