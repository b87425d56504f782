import { FlatPage, flatpageFallback } from "@quintette/flatpages";
import { makeMigrations, migrate } from "@quintette/migrations";
import { connect, db } from "@quintette/models";
import { Site } from "@quintette/sites";
import { describeEachDatabase } from "@quintette/test-support";
import { patterns, setRootUrls } from "@quintette/urls";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { apps, engine, member, siteWith } from "./support.js";

describeEachDatabase("flat pages", (database) => {
  let get, main, other;
  async function page(url, values = {}, site = main) {
    const made = await FlatPage.objects.create({ url, title: url, content: `<p>at ${url}</p>`, ...values });
    await made.sites.add(site);
    return made;
  }

  beforeAll(async () => {
    connect(await database.create());
    await migrate({ apps });
    main = await Site.objects.get();
    other = await Site.objects.create({ domain: "other.example", name: "Other" });
    await page("/about/", { title: "Q&A <b>" });
    await page("/about/", { content: "elsewhere" }, other);
    await page("/about/staff/", { registrationRequired: true });
    await page("/wide/", { templateName: "wide.html", enableComments: true });
    await page("/lost/", { templateName: "missing.html" });
    for (const url of ["/taken/", "/gone/", "/explicit/", "/crème/"]) await page(url);
  });
  beforeEach(() => void (get = siteWith()));
  afterAll(() => db.close());

  test("the migrations match the models", async () => {
    const [sites, flatpages] = apps;
    const migrations = new URL("../src/migrations/", import.meta.url);
    expect(await makeMigrations({ apps: [sites, { ...flatpages, migrations }], check: true })).toEqual([]);
  });

  test("the default template shows the content as HTML and the title as text", async () => {
    const { status, text } = await get("/about/");
    expect(status).toBe(200);
    expect(text).toContain("<h1>Q&amp;A &lt;b&gt;</h1>");
    expect(text).toContain("<p>at /about/</p>");
  });

  test("a page may name its template, and a missing one gives the default", async () => {
    expect((await get("/wide/")).text).toBe("wide: <p>at /wide/</p> True");
    expect((await get("/lost/")).text).toContain("<h1>/lost/</h1>");
  });

  test("each site has its own pages, and an unknown host has none", async () => {
    expect((await get("http://other.example/about/")).text).toContain("elsewhere");
    expect((await get("http://other.example/wide/")).status).toBe(404);
    expect((await get("http://unknown.example/about/")).status).toBe(404);
  });

  test("the fallback answers only a GET or HEAD that would be a 404", async () => {
    expect((await get("/taken/")).text).toBe("the view");
    expect((await get("/gone/")).text).toContain("at /gone/");
    expect((await get("/about/", { method: "HEAD" })).status).toBe(200);
    expect((await get("/about/", { method: "POST" })).status).toBe(404);
    for (const path of ["/nowhere/", "/ABOUT/", "/creme/", `/${"x".repeat(300)}/`]) {
      expect((await get(path)).status).toBe(404);
    }
  });

  test("a missing final slash redirects, and keeps the query", async () => {
    expect(await get("/crème?a=1")).toMatchObject({ status: 301, location: "/cr%C3%A8me/?a=1" });
    expect(await get("/pages/about")).toMatchObject({ status: 301, location: "/pages/about/" });
    expect((await siteWith([flatpageFallback({ appendSlash: false })])("/about")).status).toBe(404);
  });

  test("a route gives the page at its path, its kwargs or its parameter, with no fallback", async () => {
    const routed = siteWith([]);
    expect((await routed("/explicit/")).text).toContain("at /explicit/");
    expect((await routed("/licence/")).text).toContain("at /about/");
    expect((await routed("/pages/about/")).text).toContain("at /about/");
    expect((await routed("/pages/nowhere/")).status).toBe(404);
    expect((await routed("/explicit/", { method: "POST" })).status).toBe(405);
    expect((await routed("/about/")).status).toBe(404);
  });

  test("a page that needs a login sends guests to log in", async () => {
    expect(await get("/about/staff/?a=1&b")).toMatchObject({
      status: 302,
      location: "/login/?next=/about/staff/%3Fa%3D1%26b",
    });
    expect((await get("/about/staff/", member)).status).toBe(200);
  });

  test.each([
    [undefined, "/accounts/login/?next=/about/staff/"],
    ["taken", "/taken/?next=/about/staff/"],
    ["/in/?via=page#form", "/in/?via=page&next=/about/staff/#form"],
    ["https://id.example/", "https://id.example/?next=http%3A//example.com/about/staff/"],
  ])("without auth everyone is a guest, and loginUrl %s leads to %s", async (loginUrl, location) => {
    expect((await siteWith([flatpageFallback({ loginUrl })])("/about/staff/", member)).location).toBe(location);
  });

  test("a page's address is its URL, or lies under the route named flatpage", () => {
    expect(new FlatPage({ url: "/crème/" }).getAbsoluteUrl()).toBe("/pages/cr%C3%A8me/");
    setRootUrls(patterns([]));
    expect(new FlatPage({ url: "/crème/" }).getAbsoluteUrl()).toBe("/cr%C3%A8me/");
    expect(new FlatPage({ url: "//host.example/a?b" }).getAbsoluteUrl()).toBe("/%2Fhost.example/a%3Fb");
  });

  test.each([
    ["'/about/'", "/about/"],
    ["'/about/' for guest", "/about/"],
    ["prefix for member", "/about/ /about/staff/"],
    ["'/ABOUT/' for member", ""],
    ["", "/about/ /crème/ /explicit/ /gone/ /lost/ /taken/ /wide/"],
    ["for member", "/about/ /about/staff/ /crème/ /explicit/ /gone/ /lost/ /taken/ /wide/"],
  ])("get_flatpages %s lists %s", async (words, urls) => {
    const text = `{% load flatpages %}{% get_flatpages ${words} as pages %}{% for page in pages %}{{ page.url }} {% endfor %}`;
    const context = { prefix: "/about/", guest: {}, member: Promise.resolve({ isAuthenticated: true }) };
    const list = siteWith([async (request) => new Response(await engine.renderString(text, context, request))]);
    expect((await list("/")).text.trim()).toBe(urls);
  });

  test("get_flatpages refuses a for with no user", () => {
    expect(() => engine.renderString("{% load flatpages %}{% get_flatpages for as pages %}")).toThrow(/for value/);
  });
});
