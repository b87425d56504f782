import { fromDate, makePosts, POSTS } from "./data.js";

type Cell = string | number;

/** What differs between the databases' tables. */
interface ColumnTypes {
  key: string;
  reference: string;
  instant: string;
}

export const POST_COLUMNS = "title, slug, content, pub_date, author_id, category_id";

/** Stores one more copy of the first 10,000 posts. */
export const COPY_POSTS = `INSERT INTO blog_post (${POST_COLUMNS})
  SELECT ${POST_COLUMNS} FROM blog_post WHERE id <= ${POSTS} ORDER BY id`;

/** The tables that Django makes for the blog. */
export function schema({ key, reference, instant }: ColumnTypes): string {
  const id = `"id" ${key}`;
  const to = (name: string): string =>
    `"${name}_id" ${reference} NOT NULL REFERENCES "blog_${name}" ("id") DEFERRABLE INITIALLY DEFERRED`;
  return `
    CREATE TABLE "blog_author" (${id}, "name" varchar(100) NOT NULL UNIQUE);
    CREATE TABLE "blog_category" (${id}, "name" varchar(100) NOT NULL);
    CREATE TABLE "blog_tag" (${id}, "name" varchar(100) NOT NULL);
    CREATE TABLE "blog_post" (${id}, "title" varchar(200) NOT NULL, "slug" varchar(50) NOT NULL,
      "content" text NOT NULL, "pub_date" ${instant} NOT NULL, ${to("author")}, ${to("category")});
    CREATE TABLE "blog_post_tags" (${id}, ${to("post")}, ${to("tag")});
    CREATE INDEX "blog_post_slug" ON "blog_post" ("slug");
    CREATE INDEX "blog_post_pub_date" ON "blog_post" ("pub_date");
    CREATE INDEX "blog_post_author_id" ON "blog_post" ("author_id");
    CREATE INDEX "blog_post_category_id" ON "blog_post" ("category_id");
    CREATE UNIQUE INDEX "blog_post_tags_uniq" ON "blog_post_tags" ("post_id", "tag_id");
    CREATE INDEX "blog_post_tags_post_id" ON "blog_post_tags" ("post_id");
    CREATE INDEX "blog_post_tags_tag_id" ON "blog_post_tags" ("tag_id");`;
}

/** The rows of each table, without their keys, which count from 1. */
export function contents(): { table: string; columns: string; rows: Cell[][] }[] {
  const posts = makePosts(1);
  const named = Object.entries({ author: 50, category: 20, tag: 100 }).map(([name, length]) => ({
    table: `blog_${name}`,
    columns: "name",
    rows: Array.from({ length }, (_, index) => [`${name} ${index + 1}`]),
  }));
  return [
    ...named,
    {
      table: "blog_post",
      columns: POST_COLUMNS,
      rows: posts.map((p) => [p.title, p.slug, p.content, fromDate(p.pubDate), p.authorId, p.categoryId]),
    },
    {
      table: "blog_post_tags",
      columns: "post_id, tag_id",
      rows: posts.flatMap((_, index) => [0, 33, 66].map((step) => [index + 1, 1 + ((index + 1 + step) % 100)])),
    },
  ];
}
