import { admin } from "@quintette/admin";
import { User } from "@quintette/auth";
import { defaultStorage } from "@quintette/fields";
import { atomic, db } from "@quintette/models";
import { setUpProject } from "quintette/testing";
import { expect, test } from "vitest";
import * as models from "../blog/models.js";
import config from "../quintette.config.js";
import { makeAuthor, makePost, picture } from "./support.js";

const site = setUpProject(config, { database: "sqlite:" });

async function administrator() {
  const client = site.client();
  await client.login(await User.objects.create({ username: "root", password: "!", isStaff: true, isSuperuser: true }));
  return client;
}

test("every model has its pages", async () => {
  expect(await admin.check()).toEqual([]);
  const client = await administrator();
  const own = Object.keys(models).map((name) => `blog/${name.toLowerCase()}`);
  for (const model of [...own, "auth/user", "auth/group", "sites/site", "flatpages/flatpage"]) {
    for (const page of ["", "add/"])
      expect([model, (await client.get(`/admin/${model}/${page}`)).status]).toEqual([model, 200]);
  }
});

test("a cover's file goes with its post or its author, but not before the change is committed", async () => {
  const [client, author] = [await administrator(), await makeAuthor("ann")];
  const posts: models.Post[] = [];
  for (const title of "abcd") posts.push(await makePost(author, { title, cover: picture() }));
  const names = posts.map(({ cover }) => cover.name);
  const kept = () => Promise.all(names.map((name) => defaultStorage().exists(name)));

  const undone = atomic(async () => {
    await models.Post.objects.all().delete();
    throw new Error("Undone.");
  });
  await expect(undone).rejects.toThrow("Undone.");
  await makePost(author, { title: "Sharing", cover: names[3] }).then((post) => post.delete());
  expect(await kept()).toEqual([true, true, true, true]);

  await client.post(`/admin/blog/post/${posts[0].id}/delete/`, {});
  await atomic(() => posts[1].assign({ cover: picture() }).save());
  expect(await kept()).toEqual([false, false, true, true]);
  await models.Category.objects.update({ author: await makeAuthor("bo") });
  await client.post(`/admin/auth/user/${author.userId}/delete/`, {});
  expect(await kept()).toEqual([false, false, false, false]);
});

test("with 100,000 posts, pages make as many queries as with 200, and stay small", { timeout: 120_000 }, async () => {
  const client = await administrator();
  const post = await makePost(await makeAuthor("ann"));
  const link = await models.Link.objects.create({ post, title: "More", url: "https://example.org/" });
  const addPosts = (count: number) => db.sql`
    with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < ${count})
    insert into blog_post (title, slug, content, cover, exposure, pub_date, views, author_id, category_id)
    select 'Post ' || n, 'post-' || n, 'Words.', '', 'public', datetime('2015-01-01', '+' || (n * 20 % 3650) || ' days'), 0,
      ${post.authorId}, ${post.categoryId} from numbers`;
  const paths = [
    "post/",
    "post/?p=4&o=author&q=post&exposure=public",
    `post/${post.id}/change/`,
    `link/${link.id}/change/`,
    "link/autocomplete/?field=post&term=post",
    "category/",
    `author/${post.authorId}/change/`,
  ];
  async function measure() {
    const queries: number[] = [];
    for (const path of paths) {
      const open = async () => {
        const { status, bytes } = await client.get(`/admin/blog/${path}`);
        expect(status, path).toBe(200);
        expect(bytes.length, path).toBeLessThan(30_000);
      };
      queries.push(await site.countQueries(open));
    }
    return queries;
  }
  await addPosts(199);
  const few = await measure();
  await addPosts(99_800);
  expect(await models.Post.objects.count()).toBe(100_000);
  expect(await measure()).toEqual(few);
  expect(Math.max(...few)).toBeLessThanOrEqual(12);
});
