import { join } from "node:path";
import { serve } from "@quintette/http";
import { makeMigrations, migrate } from "@quintette/migrations";
import { db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { Project } from "quintette";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Post, Tag } from "../blog/models.js";
import { loadSamplePosts } from "../blog/sample/load.js";
import config from "../quintette.config.js";

describeEachDatabase("the public pages", (database) => {
  let project, server;
  beforeAll(async () => {
    project = new Project({ ...config, database: await database.create() }, join(import.meta.dirname, ".."));
    await migrate({ apps: project.apps });
    await loadSamplePosts();
    server = await serve(project.handler, { port: 0 });
  });
  afterAll(async () => {
    await server.close();
    await project.close();
  });

  const get = (path) => fetch(server.url + path, { redirect: "manual" });
  const text = async (path) => (await get(path)).text();
  const titles = async (path) => [...(await text(path)).matchAll(/<h2><a [^>]*>(.*?)<\/a>/g)].map((match) => match[1]);

  async function queriesOf(path) {
    let count = 0;
    const stop = db.onQuery(() => count++);
    await text(path).finally(stop);
    return count;
  }

  test("the models have no changes that lack a migration", async () => {
    expect(await makeMigrations({ apps: project.apps })).toEqual([]);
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
