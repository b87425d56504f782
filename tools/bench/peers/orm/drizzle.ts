// Drizzle as ordinarily written; the list uses its relational query API.
import { and, count, eq, gte } from "drizzle-orm";
import type { Orm } from "../../src/blog/contender.js";
import { chunks } from "../../src/blog/data.js";
import { unwrapTags } from "../drizzle-relations.js";
import { authors, db, newest, posts } from "./drizzle-schema.js";

export default {
  get: (id) => db.select().from(posts).where(eq(posts.id, id)).get(),
  all: () => db.select().from(posts).orderBy(posts.id).all(),
  list: (offset) => unwrapTags(db.query.posts.findMany(newest(offset)).sync()),
  insert: (rows) =>
    db.transaction((tx) => {
      for (const chunk of chunks(rows, 500)) tx.insert(posts).values(chunk).run();
    }),
  count: (name, since) =>
    db
      .select({ n: count() })
      .from(posts)
      .innerJoin(authors, eq(authors.id, posts.authorId))
      .where(and(eq(authors.name, name), gte(posts.pubDate, since)))
      .get().n,
  total: () => db.select({ n: count() }).from(posts).get().n,
} satisfies Orm;
