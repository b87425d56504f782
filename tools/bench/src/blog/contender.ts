import { type NewPost, PER_PAGE, TITLE } from "./data.js";

type Answer<T> = T | PromiseLike<T>;

export interface Named {
  id: number;
  name: string;
}

export interface PostRow {
  id: number;
  title: string;
  slug: string;
  content: string;
  pubDate: Date;
}

export interface ListedPost<Tags = Named[]> extends PostRow {
  author: Named;
  category: Named;
  tags: Tags;
}

/** The default export of a contender in the `orm` suite. One that leaves an operation out is not timed on it. */
export interface Orm {
  get: (id: number) => Answer<PostRow>;
  /** Twenty posts, newest first, each with its author, category and tags. */
  list: (offset: number) => Answer<ListedPost<Answer<Iterable<Named>>>[]>;
  all: () => Answer<PostRow[]>;
  insert: (posts: NewPost[]) => Answer<unknown>;
  count: (author: string, since: Date) => Answer<number>;
  total: () => Answer<number>;
}

export interface PageContext<Post = ListedPost> {
  title: string;
  posts: Post[];
  count: number;
  page: number;
  pages: number;
}

/** The default export of a contender in the `templates` suite. */
export interface Templates {
  /** Reshapes the data for the engine, once and before the timing starts. */
  adapt?(context: PageContext): object;
  render(context: PageContext): Answer<string>;
}

export function pageContext(posts: ListedPost[], count: number, page: number): PageContext {
  return { title: TITLE, posts, count, page, pages: Math.ceil(count / PER_PAGE) };
}

export async function load<T>(file: string): Promise<T> {
  return ((await import(new URL(`../../${file}`, import.meta.url).href)) as { default: T }).default;
}
