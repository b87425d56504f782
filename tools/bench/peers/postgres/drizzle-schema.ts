import { drizzle } from "drizzle-orm/node-postgres";
import { integer, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import { withRelations } from "../drizzle-relations.js";

const id = integer("id").primaryKey();
const { schema, newest } = withRelations({
  authors: pgTable("blog_author", { id, name: text("name") }),
  categories: pgTable("blog_category", { id, name: text("name") }),
  tags: pgTable("blog_tag", { id, name: text("name") }),
  posts: pgTable("blog_post", {
    id,
    title: text("title"),
    slug: text("slug"),
    content: text("content"),
    pubDate: timestamp("pub_date", { withTimezone: true }),
    authorId: integer("author_id"),
    categoryId: integer("category_id"),
  }),
  postTags: pgTable("blog_post_tags", { id, postId: integer("post_id"), tagId: integer("tag_id") }),
});

export const db = drizzle(process.env.DATABASE_URL, { schema });
export { newest };
