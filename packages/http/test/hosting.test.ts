import { once } from "node:events";
import { connect } from "node:net";
import { createApp, type HttpApp, HttpResponse, JsonResponse, serve, StreamingHttpResponse } from "@quintette/http";
import { include, path, patterns, reverseName } from "@quintette/urls";
import express from "express";
import Fastify from "fastify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { makeApp, ok, raw, startSite } from "./site.js";

async function listening(handler, options = {}) {
  const server = await serve(handler, { port: 0, ...options });
  onTestFinished(() => server.close());
  return server;
}

const over = (url) => (target, init?) => fetch(url + target, { redirect: "manual", ...init });

const HOSTS = {
  "node:http": async (app) => over((await listening(app)).url),
  fetch: async (app) => (target, init?) => app.fetch(new Request(`http://localhost${target}`, init)),
  async Express(app) {
    const host = express()
      .use("/site", app)
      .get("/site/theirs", (_request, response) => void response.send("theirs"));
    return over((await listening(host)).url);
  },
  async Fastify(app: HttpApp) {
    const host = Fastify({ forceCloseConnections: true });
    host.addHook("onRequest", (request, reply, done) => app(request.raw, reply.raw, done));
    host.get("/site/theirs", () => "theirs");
    onTestFinished(() => host.close());
    return over(await host.listen({ host: "127.0.0.1", port: 0 }));
  },
};

const views = {
  "site/form/": async (request) => {
    if (request.method === "POST") return new JsonResponse(await (await request.formData()).get("file").text());
    const response = new HttpResponse(request.csrfToken);
    response.setCookie("seen", "1");
    return response;
  },
  "site/stream/": () => new StreamingHttpResponse(["é", new Uint8Array([33])]),
  "site/fail/": () => Promise.reject(new Error()),
};

describe.each(Object.entries(HOSTS))("on %s", (name, mount) => {
  test("pages, cookies, CSRF and uploads work", async () => {
    const send = await mount(makeApp(views, { uploadMemorySize: 1 }).app);
    const page = await send("/site/form/");
    const cookies = page.headers.getSetCookie().map((line) => line.split(";")[0]);
    expect(cookies).toEqual(["seen=1", expect.stringContaining("csrftoken=")]);
    const body = new FormData();
    body.append("file", new File(["content"], "a.txt"));
    const post = () => send("/site/form/", { method: "POST", body, headers: { cookie: cookies.join("; ") } });
    expect((await post()).status).toBe(403);
    body.append("csrfmiddlewaretoken", await page.text());
    expect(await (await post()).json()).toBe("content");
  });

  test("streams, HEAD, redirects and errors work", async () => {
    const send = await mount(makeApp(views).app);
    expect(await (await send("/site/stream/")).text()).toBe("é!");
    expect(await (await send("/site/form/", { method: "HEAD" })).text()).toBe("");
    expect((await send("/site/form")).headers.get("location")).toBe("/site/form/");
    expect((await send("/site/fail/")).status).toBe(500);
  });

  test("another path goes to the host framework, if there is one", async () => {
    const response = await (await mount(makeApp(views).app))("/site/theirs");
    expect(response.status).toBe(["Express", "Fastify"].includes(name) ? 200 : 404);
  });
});

describe("under a mount path", () => {
  test("included patterns resolve and reverse with it", async () => {
    const blog = patterns([path("<int:pk>/", "post")]);
    const routes = patterns([path("blog/", include(blog))]).bind({
      post: (_request, { pk }) => new HttpResponse(reverseName("post", { kwargs: { pk: pk + 1 } })),
    });
    const { url } = await listening(express().use("/blog", createApp({ routes })));
    expect(await (await fetch(`${url}/blog/1/`)).text()).toBe("/blog/2/");
  });

  test("patterns that lack it are explained, once", async () => {
    const { app, log } = makeApp({ "posts/": ok });
    const { url } = await listening(express().use("/blog", app));
    await raw(url, "/blog/other/");
    expect(log).toEqual([]);
    for (const target of ["/blog/posts/?page=2", "/blog/posts/"]) expect((await raw(url, target)).status).toBe(404);
    expect(log).toEqual([expect.stringContaining('path("blog/", include(urls))')]);
  });
});

test("a body parser in front of the app is explained", async () => {
  const { app, log } = makeApp({ "": async (request) => new JsonResponse(await request.json()) }, { csrf: false });
  const { url } = await listening(express().use(express.json(), app));
  const { status } = await raw(url, "/", {
    method: "POST",
    body: "{}",
    headers: { "content-type": "application/json" },
  });
  expect([status, log]).toEqual([500, [expect.stringContaining("before any body parser")]]);
});

test("the log has a line for each request, and the health route answers any host", async () => {
  const check = vi.fn();
  const site = await startSite({ "": ok }, { requestLog: true, health: { check } });
  expect(await site.get("/healthz", { host: "192.0.2.1" })).toMatchObject({ status: 200, body: '{"status":"ok"}' });
  await site.get("/?a=%0A");
  expect(site.log).toEqual([expect.stringMatching(/^\S+Z GET \/\?a=%0A 200 [\d.]+ ms$/)]);
  check.mockRejectedValue(new Error("no database"));
  expect((await site.get("/healthz")).status).toBe(503);
});

describe("closing", () => {
  function slowApp() {
    const held: ((response) => void)[] = [];
    return { held, app: makeApp({ "": () => new Promise<HttpResponse>((resolve) => held.push(resolve)) }).app };
  }

  test("running requests finish, new ones are refused and idle connections do not hold it up", async () => {
    const { app, held } = slowApp();
    const server = await listening(app, { shutdownTimeout: 600_000, closeOnSignals: true });
    await once(
      connect(Number(new URL(server.url).port), "127.0.0.1").on("error", () => {}),
      "connect",
    );
    const running = fetch(server.url);
    await vi.waitFor(() => expect(held).toHaveLength(1), 5000);
    const listeners = process.listeners("SIGTERM");
    listeners.at(-1)!("SIGTERM");
    await expect(raw(server.url, "/")).rejects.toThrow("ECONNREFUSED");
    held[0]!(ok());
    expect(await (await running).text()).toBe("ok");
    await server.closed;
    expect(process.listenerCount("SIGTERM")).toBe(listeners.length - 1);
  });

  test("a request that outlasts the timeout is cut off", async () => {
    const { app, held } = slowApp();
    const server = await listening(app, { shutdownTimeout: 20 });
    const running = raw(server.url, "/").catch((error) => error.code);
    await vi.waitFor(() => expect(held).toHaveLength(1), 5000);
    await server.close();
    expect(await running).toBe("ECONNRESET");
  });
});

test("a port in use is explained", async () => {
  const { port } = new URL((await startSite({})).url);
  await expect(serve(makeApp({}).app, { port: Number(port) })).rejects.toThrow("another program uses that port");
});
