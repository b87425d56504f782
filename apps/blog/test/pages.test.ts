import { serve } from "@quintette/http";
import { makeMigrations } from "@quintette/migrations";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Post, Tag } from "../blog/models.js";
import { loadSamplePosts } from "../blog/sample/load.js";
import { loadSamplePages } from "../blog/sample/pages.js";
import { describeBlog, titlesIn } from "./support.js";

describeBlog("the public pages", (site) => {
  let server;
  beforeAll(async () => {
    await loadSamplePosts();
    await loadSamplePages();
    server = await serve(site.project.handler, { port: 0 });
  });
  afterAll(() => server.close());

  const get = (path) => fetch(server.url + path, { redirect: "manual" });
  const text = async (path) => (await get(path)).text();
  const titles = async (path) => titlesIn({ text: await text(path) });
  const queriesOf = (path) => site.countQueries(() => text(path));

  test("the models have no changes that lack a migration", async () => {
    expect(await makeMigrations({ apps: site.project.apps, check: true })).toEqual([]);
  });

  test("the list is newest first, ten to a page", async () => {
    const [first, last] = [await titles("/"), await titles("/?page=3")];
    expect([first.length, last.length]).toEqual([10, 5]);
    expect(first[0]).toBe("What the plot does while nobody is looking");
    expect(first).toContain("Green tomatoes &amp; what to do with them");
    expect(last.at(-1)).toBe("Plot 14, and why we are writing this down");
  });

  test("a page that is no number is the first, and one too large is the last", async () => {
    expect(await text("/?page=abc")).toContain("Page 1 of 3");
    expect(await text("/?page=99999999999999999999999")).toContain("Page 3 of 3");
  });

  test("the list makes as many queries for ten posts as for five or for two", async () => {
    expect([await queriesOf("/"), await queriesOf("/?page=3")]).toEqual([3, 3]);
    expect([await queriesOf("/category/growing/"), await queriesOf("/tag/beans/")]).toEqual([4, 4]);
  });

  test("a wrong slug redirects to the right one", async () => {
    const post = await Post.objects.get({ title__startswith: "Crème" });
    const response = await get(`/${post.id}/wrong/`);
    expect(response.status).toBe(301);
    expect(response.headers.get("location")).toBe(`/${post.id}/cr%C3%A8me-fra%C3%AEche-radishes-salt/`);
    expect(await text(response.headers.get("location"))).toContain("<h1>Crème fraîche, radishes, salt</h1>");
  });

  test("the feed has the newest twenty posts, with absolute links", async () => {
    const response = await get("/feed/");
    expect(response.headers.get("content-type")).toBe("application/atom+xml; charset=utf-8");
    const links = [...(await response.text()).matchAll(/<entry>[^]*?<link href="(.*?)"/g)].map((match) => match[1]);
    const newest = await Post.objects.slice(0, 20);
    expect(links).toEqual(newest.map((post) => server.url + post.getAbsoluteUrl()));
  });

  test("a profile lists its author's posts", async () => {
    const posts = await Post.objects.filter({ author__name: "Yuki Mori" }).slice(0, 10);
    expect(await titles("/user/yuki-mori/")).toHaveLength(posts.length);
    expect(await queriesOf("/user/yuki-mori/")).toBe(await queriesOf("/user/ann-weaver/"));
  });

  test("a category and a tag list their own posts", async () => {
    expect(await titles("/tag/beans/")).toEqual(["Saving seed from beans", "Bean poles that survive August"]);
    expect(await titles("/category/notebook/")).toHaveLength(4);
  });

  test.each(["/999/gone/", "/99999999999999999999/x/", "/tag/none/", "/tag/%00/", "/category/none/", "/nowhere/"])(
    "%s is a styled 404",
    async (path) => {
      const response = await get(path);
      expect(response.status).toBe(path.includes("%00") ? 400 : 404);
      if (response.status === 404) expect(await response.text()).toMatch(/style\.css[^]*Nothing grows here/);
    },
  );

  test("every link of the site leads to a page", async () => {
    const paths = new Set(["/"]);
    for (const path of paths) {
      const response = await get(path);
      expect([path, response.status]).toEqual([path, 200]);
      for (const [, href] of (await response.text()).matchAll(/href="([/?][^"]*)"/g)) {
        const url = new URL(href, server.url + path);
        paths.add(url.pathname + url.search);
      }
    }
    expect(paths.size).toBeGreaterThan((await Post.objects.count()) + (await Tag.objects.count()));
  });
});
