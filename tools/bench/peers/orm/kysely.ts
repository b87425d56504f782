import { type Generated, Kysely, SqliteDialect } from "kysely";
import type { ListedPost, Named, Orm, PostRow } from "../../src/blog/contender.js";
import { chunks, fromDate, type NewPost, PER_PAGE, type StoredPost, toDate, toStored } from "../../src/blog/data.js";
import { open } from "../../src/blog/sqlite.js";

interface Tables {
  blog_author: Named;
  blog_category: Named;
  blog_tag: Named;
  blog_post: StoredPost & { id: Generated<number> };
  blog_post_tags: { post_id: number; tag_id: number };
}

const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database: open() }) });

function post(r: StoredPost & { id: number }): PostRow & NewPost {
  return {
    id: r.id,
    title: r.title,
    slug: r.slug,
    content: r.content,
    pubDate: toDate(r.pub_date),
    authorId: r.author_id,
    categoryId: r.category_id,
  };
}

export default {
  get: async (id) => post(await db.selectFrom("blog_post").selectAll().where("id", "=", id).executeTakeFirstOrThrow()),
  all: async () => (await db.selectFrom("blog_post").selectAll().orderBy("id").execute()).map(post),
  async list(offset) {
    const rows = await db
      .selectFrom("blog_post as p")
      .innerJoin("blog_author as a", "a.id", "p.author_id")
      .innerJoin("blog_category as c", "c.id", "p.category_id")
      .selectAll("p")
      .select(["a.name as author", "c.name as category"])
      .orderBy("p.pub_date", "desc")
      .limit(PER_PAGE)
      .offset(offset)
      .execute();
    const ids = rows.map((r) => r.id);
    const tags = await db
      .selectFrom("blog_post_tags as pt")
      .innerJoin("blog_tag as t", "t.id", "pt.tag_id")
      .select(["pt.post_id", "t.id", "t.name"])
      .where("pt.post_id", "in", ids)
      .orderBy("t.id")
      .execute();
    const byId = new Map<number, Named[]>();
    const posts = rows.map((r) => {
      const p = post(r) as PostRow as ListedPost;
      p.author = { id: r.author_id, name: r.author };
      p.category = { id: r.category_id, name: r.category };
      byId.set(p.id, (p.tags = []));
      return p;
    });
    for (const tag of tags) byId.get(tag.post_id)!.push(tag);
    return posts;
  },
  insert: (rows) =>
    db.transaction().execute(async (tx) => {
      for (const chunk of chunks(rows, 500)) await tx.insertInto("blog_post").values(chunk.map(toStored)).execute();
    }),
  async count(name, since) {
    const { n } = await db
      .selectFrom("blog_post as p")
      .innerJoin("blog_author as a", "a.id", "p.author_id")
      .select((eb) => eb.fn.countAll<number>().as("n"))
      .where("a.name", "=", name)
      .where("p.pub_date", ">=", fromDate(since))
      .executeTakeFirstOrThrow();
    return n;
  },
} satisfies Partial<Orm>;
