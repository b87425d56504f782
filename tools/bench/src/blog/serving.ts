// What the servers share. Each listens on PORT, on loopback only.
import { type ListedPost, load, type Orm, pageContext, type Templates } from "./contender.js";
import { PER_PAGE } from "./data.js";

export const HOST = "127.0.0.1";
export const PORT = Number(process.env.PORT);
export const HELLO = "Hello, World!";
export const TEXT = "text/plain; charset=utf-8";
export const HTML = "text/html; charset=utf-8";

// The ORM and the template engine are named on the command line; a server of the `plain` suite has neither.
const [ormFile, templatesFile] = process.argv.slice(2).filter((argument) => argument.endsWith(".ts"));
const orm = ormFile ? await load<Orm>(ormFile) : undefined;
const templates = templatesFile ? await load<Templates>(templatesFile) : undefined;

export async function page(parameter: unknown): Promise<string> {
  const number = Math.max(1, Number(parameter) || 1);
  const count = await orm!.total();
  const posts = (await orm!.list((number - 1) * PER_PAGE)) as ListedPost[];
  return templates!.render(pageContext(posts, count, number));
}
