import { User } from "@quintette/auth";
import { describeEachDatabase } from "@quintette/test-support";
import { setUpProject } from "quintette/testing";
import { Author, Category, Post } from "../blog/models.js";
import config from "../quintette.config.js";

export const PASSWORD = "a wheelbarrow of leeks";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";
export const picture = (name = "me at home.png") => new File([Buffer.from(PIXEL, "base64")], name);

const SERVERS = { postgres: process.env.TEST_POSTGRES_URL, mysql: process.env.TEST_MYSQL_URL };

/** Declares a suite that has the blog running, once on each database. */
export function describeBlog(name, suite) {
  describeEachDatabase(name, ({ kind }) => suite(setUpProject(config, { database: SERVERS[kind] })));
}

export async function makeAuthor(username, values = {}) {
  const email = `${username}@example.com`;
  const user = await User.objects.create({ username, email, password: "!" });
  return Author.objects.create({ user, email, name: `${username} Gardener`, active: true, ...values });
}

export async function makePost(author, values = {}) {
  const [category] = await Category.objects.getOrCreate({ name: "Notes" }, { defaults: { slug: "notes", author } });
  return Post.objects.create({ title: "A post", slug: "a-post", content: "Some words.", author, category, ...values });
}

export async function clientOf(site, author) {
  const client = site.client();
  if (author) await client.login(await author.user);
  return client;
}

export const titlesIn = ({ text }) => [...text.matchAll(/<h2><a [^>]*>(.*?)<\/a>/g)].map((match) => match[1]);
export const errorsIn = ({ text }) =>
  [...text.matchAll(/class="errorlist[^>]*><li>(.*?)<\/li>/g)].map((match) => match[1]);
