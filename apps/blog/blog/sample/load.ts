import { createUser } from "@quintette/auth";
import { slugify } from "@quintette/fields";
import { atomic } from "@quintette/models";
import { Author, Category, Post, Tag } from "../models.js";
import { SAMPLE_POSTS } from "./posts.js";

const DAYS_APART = 13;
const DAY = 24 * 60 * 60 * 1000;

/** These users have no password, so nobody can log in as them. */
async function sampleAuthor(name: string): Promise<Author> {
  const found = await Author.objects.filter({ name }).first();
  if (found) return found;
  const username = slugify(name);
  const user = await createUser({ username, email: `${username}@example.com` });
  return Author.objects.create({ user, name, email: user.email, active: true });
}

export function loadSamplePosts(): Promise<void> {
  return atomic(async () => {
    for (const [age, sample] of [...SAMPLE_POSTS.entries()].reverse()) {
      const author = await sampleAuthor(sample.author);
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
