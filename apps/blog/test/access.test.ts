import { afterEach, beforeAll, expect, test } from "vitest";
import { Author, Category, Post, Tag } from "../blog/models.js";
import { loadSamplePages } from "../blog/sample/pages.js";
import { urls } from "../urls.js";
import { clientOf, describeBlog, makeAuthor, makePost, picture } from "./support.js";

const LOGIN = "login";
const OPEN = [200, 200, 200];
const MEMBERS = [LOGIN, 200, 200];
const OWNER_READS = [404, 404, 200];
const OWNER_CHANGES = [LOGIN, 404, 200];
const KINDS = { public: OPEN, unlisted: OPEN, private: OWNER_READS, expired: OWNER_READS };

const eachKind = (route, params, statuses?) =>
  Object.entries(KINDS).map(([kind, reading]) => [route, kind, (rows) => params(rows[kind]), statuses ?? reading]);
const plain = (route, statuses) => [route, "", () => ({}), statuses];
const byKey = ({ pk }) => ({ pk });

/** A route, what it is tried on, its parameters, and what a GET gives a guest, another user and the owner. */
const TABLE = [
  ...["postList", "trending", "feed", "topics", "search", "contact"].map((name) => plain(`blog:${name}`, OPEN)),
  ...["about", "eula"].map((name) => plain(name, OPEN)),
  ["blog:categoryPosts", "", () => ({ slug: "notes" }), OPEN],
  ["blog:tagPosts", "", () => ({ slug: "soil" }), OPEN],
  ["blog:profile", "private", () => ({ username: "olive" }), OWNER_READS],
  ["blog:profile", "public", () => ({ username: "otto" }), OPEN],

  ...eachKind("blog:postDetail", ({ pk, slug }) => ({ pk, slug })),
  ["blog:postDetail", "public, wrong slug", (rows) => ({ pk: rows.public.pk, slug: "x" }), [301, 301, 301]],
  ["blog:postDetail", "private, wrong slug", (rows) => ({ pk: rows.private.pk, slug: "x" }), [404, 404, 301]],
  ["blog:postDetail", "expired, wrong slug", (rows) => ({ pk: rows.expired.pk, slug: "x" }), [404, 404, 301]],
  ...eachKind("blog:postRaw", byKey),
  ...eachKind("blog:postDownload", byKey),
  ...eachKind("blog:postCover", ({ cover }) => ({ name: cover.name })),
  ...eachKind("blog:postUpdate", byKey, OWNER_CHANGES),
  ...eachKind("blog:postDelete", byKey, OWNER_CHANGES),

  ...["ownPosts", "postCreate", "categoryCreate", "tagCreate", "settings"].map((name) =>
    plain(`blog:${name}`, MEMBERS),
  ),
  ...["Update", "Delete"].flatMap((action) => [
    [`blog:category${action}`, "", (rows) => byKey(rows.category), OWNER_CHANGES],
    [`blog:tag${action}`, "", (rows) => byKey(rows.tag), OWNER_CHANGES],
  ]),

  plain("blog:signUp", [200, 302, 302]),
  ["blog:activate", "", () => ({ uidb64: "MQ", token: "made-up" }), [404, 404, 404]],
  plain("auth:login", [200, 302, 302]),
  plain("auth:logout", [405, 405, 405]),
  ...["passwordChange", "passwordChangeDone"].map((name) => plain(`auth:${name}`, MEMBERS)),
  ...["passwordReset", "passwordResetDone", "passwordResetComplete"].map((name) => plain(`auth:${name}`, OPEN)),
  ["auth:passwordResetConfirm", "", () => ({ uidb64: "MQ", token: "made-up" }), OPEN],
];

test("the table has every route, except the admin's, which has tests of its own", () => {
  const names = urls.list().map(({ viewName }) => viewName);
  expect(new Set(TABLE.map(([route]) => route))).toEqual(new Set(names.filter((name) => !name?.startsWith("admin:"))));
});

describeBlog("a guest, another user and the owner", (site) => {
  let rows, clients;
  beforeAll(async () => {
    await loadSamplePages();
    const owner = await makeAuthor("olive", { isPrivate: true });
    const tag = await Tag.objects.create({ name: "Soil", slug: "soil", author: owner });
    rows = { tag, category: await Category.objects.create({ name: "Spare", slug: "spare", author: owner }) };
    for (const kind of Object.keys(KINDS)) {
      const exposure = kind === "expired" ? { expiresAt: new Date(Date.now() - 1000) } : { exposure: kind };
      const words = { title: `${kind}-word`, slug: `${kind}-word`, content: `${kind}-word` };
      rows[kind] = await makePost(owner, { ...words, ...exposure, cover: picture() });
      await rows[kind].tags.add(tag);
    }
    clients = [site.client(), await clientOf(site, await makeAuthor("otto")), await clientOf(site, owner)];
  });

  // Rows are rolled back after each test, and files are not.
  afterEach(async () => {
    for (const { cover } of Object.keys(KINDS).map((kind) => rows[kind])) {
      if (!(await cover.storage.exists(cover.name))) await cover.storage.save(cover.name, picture());
    }
  });

  const outcome = ({ status, headers }) => (headers.get("location")?.startsWith("/login/?next=") ? LOGIN : status);
  const everything = () => Promise.all([Post, Category, Tag].map((model) => model.objects.values()));

  test.each(TABLE)("%s %s", async (route, about, params, statuses) => {
    const url = urls.reverseName(route, { kwargs: params(rows), query: { q: "word" } });
    const responses = [];
    for (const client of clients) responses.push(await client.get(url));
    expect(responses.map(outcome)).toEqual(statuses);

    const hidden = about === "unlisted" ? /(private|expired)-word|olive/ : /(private|expired|unlisted)-word|olive/;
    for (const { text, headers } of responses.slice(0, 2)) {
      // A page may repeat the address that the visitor gave, which tells them nothing.
      expect(JSON.stringify([text, ...headers]).replaceAll(url, "")).not.toMatch(hidden);
    }

    if (statuses !== OWNER_CHANGES) return;
    const before = await everything();
    const data = { title: "Mine", content: "Mine", category: rows.category.pk, exposure: "public", name: "Mine" };
    expect([outcome(await clients[0].post(url, data)), outcome(await clients[1].post(url, data))]).toEqual([
      LOGIN,
      404,
    ]);
    expect(await everything()).toEqual(before);
    expect(outcome(await clients[2].post(url, data))).toBe(302);
    expect(await everything()).not.toEqual(before);
  });

  test("lists and counts have only the public post, even for its owner", async () => {
    await Author.objects.update({ isPrivate: false });
    for (const client of clients) {
      for (const path of ["/category/notes/", "/tag/soil/", "/user/olive/", "/search/?q=word", "/topics/"]) {
        const { text } = await client.get(path);
        expect(text.match(/\b[1-9]\d* posts?\b/g), path).toEqual(
          path === "/topics/" ? ["1 post", "1 post"] : ["1 post"],
        );
        expect(text).not.toMatch(/(private|expired|unlisted)-word/);
      }
    }
    expect((await clients[2].get("/posts/")).text).toContain("4 posts");
  });

  test("a private post's 404 is the same as that of a post that does not exist", async () => {
    const [hidden, missing] = [await clients[0].get(`/${rows.private.pk}/x/`), await clients[0].get("/999999/x/")];
    expect(hidden.text).toBe(missing.text);
  });

  test("a private profile's posts are signed Anonymous, and its name finds none", async () => {
    for (const path of ["/", "/feed/", rows.public.getAbsoluteUrl()]) {
      expect((await clients[0].get(path)).text).toContain("Anonymous");
    }
    expect((await clients[0].get("/search/?q=Gardener")).text).toContain("No posts");
  });
});
