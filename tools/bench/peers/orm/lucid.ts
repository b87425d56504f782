// Lucid outside an Adonis app; its decorators are applied by hand.
import { Emitter } from "@adonisjs/core/events";
import { Logger } from "@adonisjs/core/logger";
import { Database } from "@adonisjs/lucid/database";
import { BaseModel, belongsTo, column, manyToMany } from "@adonisjs/lucid/orm";
import type { Orm } from "../../src/blog/contender.js";
import { chunks, fromDate, PER_PAGE, toStored } from "../../src/blog/data.js";

const db = new Database(
  {
    connection: "main",
    connections: {
      main: { client: "better-sqlite3", connection: { filename: process.env.BENCH_DB }, useNullAsDefault: true },
    },
  },
  new Logger({ enabled: false }),
  new Emitter({}),
);
BaseModel.useAdapter(db.modelAdapter());

class Author extends BaseModel {
  static table = "blog_author";
}
class Category extends BaseModel {
  static table = "blog_category";
}
class Tag extends BaseModel {
  static table = "blog_tag";
}
class Post extends BaseModel {
  static table = "blog_post";
}
for (const model of [Author, Category, Tag, Post]) column({ isPrimary: true })(model.prototype, "id");
for (const model of [Author, Category, Tag]) column()(model.prototype, "name");
for (const name of ["title", "slug", "content", "authorId", "categoryId"]) column()(Post.prototype, name);
column.dateTime()(Post.prototype, "pubDate");
belongsTo(() => Author)(Post.prototype, "author");
belongsTo(() => Category)(Post.prototype, "category");
manyToMany(() => Tag, { pivotTable: "blog_post_tags" })(Post.prototype, "tags");

export default {
  get: (id) => Post.findOrFail(id),
  all: () => Post.query().orderBy("id").exec(),
  // Lucid cannot fill relations from a join: this is four queries.
  list: (offset) =>
    Post.query()
      .preload("author")
      .preload("category")
      .preload("tags", (q) => q.orderBy("blog_tag.id"))
      .orderBy("pub_date", "desc")
      .limit(PER_PAGE)
      .offset(offset)
      .exec(),
  // createMany() inserts row by row; multiInsert() is the bulk path.
  insert: (rows) =>
    db.transaction(async (tx) => {
      for (const chunk of chunks(rows, 500)) await tx.table("blog_post").multiInsert(chunk.map(toStored));
    }),
  async count(name, since) {
    const [row] = await Post.query()
      .join("blog_author", "blog_author.id", "blog_post.author_id")
      .where("blog_author.name", name)
      .where("pub_date", ">=", fromDate(since))
      .count("* as n");
    return row.$extras.n;
  },
  total: async () => (await Post.query().count("* as n"))[0].$extras.n,
} satisfies Orm;
