import { drizzle } from "drizzle-orm/better-sqlite3";
import { customType, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { fromDate, toDate } from "../../src/blog/data.js";
import { open } from "../../src/blog/sqlite.js";
import { withRelations } from "../drizzle-relations.js";

const datetime = customType({ dataType: () => "datetime", toDriver: fromDate, fromDriver: toDate });
const id = integer("id").primaryKey({ autoIncrement: true });

export const authors = sqliteTable("blog_author", { id, name: text("name") });
const categories = sqliteTable("blog_category", { id, name: text("name") });
const tags = sqliteTable("blog_tag", { id, name: text("name") });
export const posts = sqliteTable("blog_post", {
  id,
  title: text("title"),
  slug: text("slug"),
  content: text("content"),
  pubDate: datetime("pub_date"),
  authorId: integer("author_id"),
  categoryId: integer("category_id"),
});
const postTags = sqliteTable("blog_post_tags", { id, postId: integer("post_id"), tagId: integer("tag_id") });

const { schema, newest } = withRelations({ authors, categories, tags, posts, postTags });
export const db = drizzle(open(), { schema });
export { newest };
