// What Drizzle's contenders on SQLite and on PostgreSQL share.
import { desc, relations } from "drizzle-orm";
import type { ListedPost, Named } from "../src/blog/contender.js";
import { PER_PAGE } from "../src/blog/data.js";

/** The tables with their relations, and the options of the relational query for a page of posts. */
export function withRelations(tables): { schema; newest: (offset: unknown) => object } {
  const { authors, categories, tags, posts, postTags } = tables;
  const postRelations = relations(posts, ({ one, many }) => ({
    author: one(authors, { fields: [posts.authorId], references: [authors.id] }),
    category: one(categories, { fields: [posts.categoryId], references: [categories.id] }),
    tags: many(postTags),
  }));
  const postTagRelations = relations(postTags, ({ one }) => ({
    post: one(posts, { fields: [postTags.postId], references: [posts.id] }),
    tag: one(tags, { fields: [postTags.tagId], references: [tags.id] }),
  }));
  return {
    schema: { ...tables, postRelations, postTagRelations },
    newest: (offset) => ({
      with: { author: true, category: true, tags: { columns: {}, with: { tag: true }, orderBy: postTags.tagId } },
      orderBy: desc(posts.pubDate),
      limit: PER_PAGE,
      offset,
    }),
  };
}

export function unwrapTags(rows: ListedPost<unknown[]>[]): ListedPost[] {
  for (const post of rows) post.tags = (post.tags as { tag: Named }[]).map((link) => link.tag);
  return rows as ListedPost[];
}
