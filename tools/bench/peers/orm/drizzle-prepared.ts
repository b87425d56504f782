// Drizzle with every query built once, by .prepare().
import { and, count, eq, gte, sql } from "drizzle-orm";
import type { Orm } from "../../src/blog/contender.js";
import { fromDate } from "../../src/blog/data.js";
import { unwrapTags } from "../drizzle-relations.js";
import { authors, db, newest, posts } from "./drizzle-schema.js";

const $ = sql.placeholder;
const GET = db
  .select()
  .from(posts)
  .where(eq(posts.id, $("id")))
  .prepare();
const ALL = db.select().from(posts).orderBy(posts.id).prepare();
const LIST = db.query.posts.findMany(newest($("offset"))).prepare();
const INSERT = db
  .insert(posts)
  .values({
    title: $("title"),
    slug: $("slug"),
    content: $("content"),
    pubDate: $("pubDate"),
    authorId: $("authorId"),
    categoryId: $("categoryId"),
  })
  .prepare();
const COUNT = db
  .select({ n: count() })
  .from(posts)
  .innerJoin(authors, eq(authors.id, posts.authorId))
  .where(and(eq(authors.name, $("name")), gte(posts.pubDate, $("since"))))
  .prepare();
const TOTAL = db.select({ n: count() }).from(posts).prepare();

export default {
  get: (id) => GET.get({ id }),
  all: () => ALL.all(),
  list: (offset) => unwrapTags(LIST.all({ offset })),
  insert: (rows) =>
    db.transaction(() => {
      for (const row of rows) INSERT.run(row);
    }),
  count: (name, since) => COUNT.get({ name, since: fromDate(since) }).n,
  total: () => TOTAL.get().n,
} satisfies Orm;
