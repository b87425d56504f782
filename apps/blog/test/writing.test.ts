import { defaultStorage } from "@quintette/fields";
import { beforeEach, expect, test } from "vitest";
import { Author, Category, Post, Tag } from "../blog/models.js";
import { clientOf, describeBlog, errorsIn, makeAuthor, makePost, picture, titlesIn } from "./support.js";

describeBlog("writing", (site) => {
  let ann, bob, client, category, tag, draft;

  beforeEach(async () => {
    [ann, bob] = [await makeAuthor("ann"), await makeAuthor("bob")];
    client = await clientOf(site, ann);
    category = await Category.objects.create({ name: "Notes", slug: "notes", author: ann });
    tag = await Tag.objects.create({ name: "Soil", slug: "soil", author: ann });
    draft = { title: "Leeks", content: "Plant them deep.", category: category.pk, exposure: "public" };
  });

  test("a post is saved under the writer's name, whatever else the form says", async () => {
    const response = await client.post("/posts/new/", { ...draft, tags: [tag.pk], author: bob.pk, views: 9 });
    const post = await Post.objects.get({ tags: tag });
    expect([post.authorId, post.views, response.headers.get("location")]).toEqual([ann.pk, 0, `/${post.pk}/leeks/`]);
    expect((await client.get(post.getAbsoluteUrl())).text).toContain("Your post is published.");
  });

  test.each([
    ["Привет, мир!", "привет-мир"],
    ["ねぎの植え方", "ねぎの植え方"],
    ["हिन्दी में", "हिन्दी-में"],
    ["🌱 ../..", "post"],
    ["㍿".repeat(200), "株式会社".repeat(50)],
  ])("the title %s gives a slug that can be opened and downloaded", async (title, slug) => {
    await client.post("/posts/new/", { ...draft, title });
    const post = await Post.objects.get({ slug });
    expect((await client.get(post.getAbsoluteUrl())).status).toBe(200);
    const { text, headers } = await client.get(`/posts/${post.pk}/download/`);
    expect([text, headers.get("content-disposition")]).toEqual([draft.content, expect.stringMatching(/^attachment/)]);
  });

  test("markup stays text in pages, plain text and the feed", async () => {
    const markup = "<script>1 & 2</script>\u0008";
    const post = await makePost(ann, { title: markup, content: markup });
    for (const path of ["/", post.getAbsoluteUrl(), "/feed/", "/search/?q=<script>", `/posts/${post.pk}/edit/`]) {
      const { text } = await client.get(path);
      expect(text).toContain("&lt;script&gt;1 &amp; 2");
      expect(text).not.toContain("<script>");
    }
    const feed = (await client.get("/feed/")).text;
    expect(feed).toContain("&lt;p&gt;&amp;lt;script&amp;gt;");
    expect(feed).not.toContain("\u0008");
    expect((await client.get(`/posts/${post.pk}/raw/`)).headers.get("content-type")).toMatch(/^text\/plain/);
  });

  test("a refused post keeps what was typed, and nothing is saved", async () => {
    const response = await client.post("/posts/new/", { ...draft, cover: new File(["<svg/>"], "a.png") });
    expect(errorsIn(response)).toHaveLength(1);
    expect(response.text).toContain(draft.content);
    expect(await Post.objects.count()).toBe(0);
  });

  test("a cover is kept by an edit, and its file goes when it is replaced, cleared or deleted", async () => {
    await client.post("/posts/new/", { ...draft, cover: picture() });
    const { pk, cover: first } = await Post.objects.get();
    expect(first.name).toMatch(/^covers\/[\da-f-]{36}\.png$/);
    expect((await site.client().get(first.url)).headers.get("content-type")).toBe("image/png");

    async function edit(changes) {
      await client.post(`/posts/${pk}/edit/`, { ...draft, ...changes });
      return (await Post.objects.get()).cover.name;
    }
    const exists = (name) => defaultStorage().exists(name);
    expect([await edit({ title: "Renamed" }), await exists(first.name)]).toEqual([first.name, true]);
    const second = await edit({ cover: picture() });
    expect([await exists(first.name), await exists(second)]).toEqual([false, true]);
    expect([await edit({ "cover-clear": "on" }), await exists(second)]).toEqual(["", false]);
    const third = await edit({ cover: picture() });
    await client.post(`/posts/${pk}/delete/`, {});
    expect([await Post.objects.count(), await exists(third)]).toEqual([0, false]);
  });

  test("a post is read until its expiry", async () => {
    await client.post("/posts/new/", { ...draft, expiresAt: "2999-01-31T09:30" });
    const post = await Post.objects.get({ expiresAt: new Date("2999-01-31T09:30Z") });
    expect(titlesIn(await site.client().get("/"))).toEqual(["Leeks"]);
    expect((await client.get(`/posts/${post.pk}/edit/`)).text).toContain('value="2999-01-31T09:30"');
    await client.post(`/posts/${post.pk}/edit/`, { ...draft, expiresAt: "2001-01-31T09:30" });
    expect(titlesIn(await site.client().get("/"))).toEqual([]);
  });

  test("the settings prefill the form", async () => {
    const settings = { name: "Ann W", defaultExposure: "unlisted", defaultCategory: category.pk, defaultLifetime: 7 };
    expect((await client.post("/settings/", settings)).status).toBe(302);
    const { text } = await client.get("/posts/new/");
    expect(text).toMatch(/value="unlisted"[^>]* checked/);
    expect(text).toContain(`<option value="${category.pk}" selected>`);
    const days = (Date.parse(`${/name="expiresAt" value="(.*?)"/.exec(text)[1]}Z`) - Date.now()) / 86_400_000;
    expect(days).toBeCloseTo(7, 1);

    await client.post("/settings/", { ...settings, isPrivate: "on" });
    expect((await site.client().get("/user/ann/")).status).toBe(404);
    expect(await Author.objects.valuesList("name", "isPrivate")).toEqual([
      ["Ann W", true],
      ["bob Gardener", false],
    ]);
  });

  test.each([
    ["categories", Category],
    ["tags", Tag],
  ])("%s get a slug from their name, and it is unique", async (path, model) => {
    const add = (data) => client.post(`/${path}/new/`, data);
    await add({ name: "Côté jardin" });
    expect(await model.objects.get({ slug: "côté-jardin" })).toMatchObject({ authorId: ann.pk });
    for (const name of ["Côté jardin!", "🌱", ""]) expect(errorsIn(await add({ name }))).toHaveLength(1);
    expect((await add({ name: "🌱", slug: "seedling" })).status).toBe(302);
  });

  test("a category or tag that someone else's post uses is not deleted, and the post is not named", async () => {
    const post = await makePost(bob, { title: "Secret", exposure: "private" });
    await post.tags.add(tag);
    for (const path of [`/categories/${category.pk}/delete/`, `/tags/${tag.pk}/delete/`]) {
      const { status, text } = await client.post(path, {});
      expect([status, text.includes("still in use"), text.includes("Secret")]).toEqual([409, true, false]);
    }
    expect(await Post.objects.filter({ tags: tag, category }).count()).toBe(1);
  });

  test("views by others are counted, and decide what is trending", async () => {
    const [older] = [await makePost(ann, { title: "Older" }), await makePost(ann, { title: "Newer" })];
    const guest = site.client();
    for (const path of [older.getAbsoluteUrl(), "/user/ann/"]) {
      await Promise.all([guest.get(path), guest.get(path), guest.request("HEAD", path), client.get(path)]);
    }
    expect(await Post.objects.valuesList("views", "author__views")).toEqual([
      [0, 2],
      [2, 2],
    ]);
    expect(titlesIn(await guest.get("/trending/"))).toEqual(["Older", "Newer"]);
  });

  test("a search needs every word, in the title or the text, and takes % as it is", async () => {
    await makePost(ann, { title: "Garlic", content: "100% hardy" });
    await makePost(ann, { title: "Onions", content: "Not as hardy as garlic" });
    const found = async (q) => titlesIn(await client.get("/search/", { query: { q } }));
    expect(await found("GARLIC hardy")).toEqual(["Onions", "Garlic"]);
    expect([await found("garlic onions"), await found("%"), await found(" ")]).toEqual([["Onions"], ["Garlic"], []]);
  });
});
