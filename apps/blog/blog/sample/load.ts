import { slugify } from "@quintette/fields";
import { atomic } from "@quintette/models";
import { Author, Category, Post, Tag } from "../models.js";
import { SAMPLE_POSTS } from "./posts.js";

const DAYS_APART = 13;
const DAY = 24 * 60 * 60 * 1000;

export function loadSamplePosts(): Promise<void> {
  return atomic(async () => {
    for (const [age, sample] of [...SAMPLE_POSTS.entries()].reverse()) {
      const email = `${slugify(sample.author)}@example.com`;
      const [author] = await Author.objects.getOrCreate({ email }, { defaults: { name: sample.author, active: true } });
      const [category] = await Category.objects.getOrCreate(
        { name: sample.category },
        { defaults: { slug: slugify(sample.category), author } },
      );
      const post = await Post.objects.create({
        title: sample.title,
        slug: slugify(sample.title, { allowUnicode: true }),
        content: sample.content,
        pubDate: new Date(Date.now() - age * DAYS_APART * DAY),
        author,
        category,
      });
      for (const name of sample.tags) {
        const [tag] = await Tag.objects.getOrCreate({ name }, { defaults: { slug: slugify(name), author } });
        await post.tags.add(tag);
      }
    }
  });
}
