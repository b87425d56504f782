// MikroORM with a fresh identity map for each operation, as each request would have.
import { EntitySchema, MikroORM, Type } from "@mikro-orm/better-sqlite";
import type { Orm } from "../../src/blog/contender.js";
import { chunks, fromDate, PER_PAGE, toDate } from "../../src/blog/data.js";

class DateTime extends Type {
  convertToDatabaseValue(value: unknown): unknown {
    return value instanceof Date ? fromDate(value) : value;
  }
  convertToJSValue(value: unknown): unknown {
    return typeof value === "string" ? toDate(value) : value;
  }
  getColumnType(): string {
    return "datetime";
  }
  compareAs(): string {
    return "string";
  }
}
const id = (): object => ({ type: "number", primary: true });
const named = (name: string): object =>
  new EntitySchema({
    name,
    tableName: `blog_${name.toLowerCase()}`,
    properties: { id: id(), name: { type: "string" } },
  });
const Post = new EntitySchema({
  name: "Post",
  tableName: "blog_post",
  properties: {
    id: id(),
    title: { type: "string" },
    slug: { type: "string" },
    content: { type: "text" },
    pubDate: { type: new DateTime() },
    author: { kind: "m:1", entity: "Author" },
    category: { kind: "m:1", entity: "Category" },
    tags: {
      kind: "m:n",
      entity: "Tag",
      owner: true,
      pivotTable: "blog_post_tags",
      joinColumn: "post_id",
      inverseJoinColumn: "tag_id",
      orderBy: { id: "asc" },
    },
  },
});
const { em } = await MikroORM.init({
  dbName: process.env.BENCH_DB,
  entities: [named("Author"), named("Category"), named("Tag"), Post],
  loadStrategy: "balanced",
});

export default {
  get: (id) => em.fork().findOneOrFail(Post, id),
  all: () => em.fork().findAll(Post, { orderBy: { id: "asc" } }),
  list: (offset) =>
    em.fork().findAll(Post, {
      populate: ["author", "category", "tags"],
      orderBy: { pubDate: "desc" },
      limit: PER_PAGE,
      offset,
    }),
  insert: (rows) =>
    em.fork().transactional(async (tx) => {
      for (const chunk of chunks(rows, 500)) {
        await tx.insertMany(
          Post,
          chunk.map((p) => ({
            title: p.title,
            slug: p.slug,
            content: p.content,
            pubDate: p.pubDate,
            author: p.authorId,
            category: p.categoryId,
          })),
        );
      }
    }),
  count: (name, since) => em.fork().count(Post, { author: { name }, pubDate: { $gte: since } }),
  total: () => em.fork().count(Post),
} satisfies Orm;
