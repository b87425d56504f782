export const POSTS = 10_000;
export const PER_PAGE = 20;
export const SINCE = new Date("2024-06-30T23:59:59Z");
export const TITLE = "News & <notes>";

export interface NewPost {
  title: string;
  slug: string;
  content: string;
  pubDate: Date;
  authorId: number;
  categoryId: number;
}

const TEXT =
  'Lorem ipsum dolor sit amet, "consectetur" adipiscing elit, sed do eiusmod tempor & incididunt ut labore et <dolore> magna aliqua. ';

export function makePosts(from: number, count = POSTS): NewPost[] {
  return Array.from({ length: count }, (_, index) => {
    const n = from + index;
    return {
      title: `Post ${n}: Tom & Jerry's <b>day</b>`,
      slug: `post-${n}`,
      content: `${n} ${TEXT.repeat(12)}`.slice(0, 1500),
      pubDate: new Date(Date.UTC(2024, 0, 1, n)),
      authorId: 1 + ((n * 7) % 50),
      categoryId: 1 + ((n * 3) % 20),
    };
  });
}

// Django stores instants in SQLite as UTC text: "2024-01-31 09:00:00".
export const toDate = (text: string): Date => new Date(text + "Z");
export const fromDate = (date: Date): string => date.toISOString().slice(0, 19).replace("T", " ");
export const day = (date: Date): string => date.toISOString().slice(0, 10);

/** A post under the names of its columns. */
export interface StoredPost {
  title: string;
  slug: string;
  content: string;
  pub_date: string;
  author_id: number;
  category_id: number;
}

export function toStored({ title, slug, content, pubDate, authorId, categoryId }: NewPost): StoredPost {
  return { title, slug, content, pub_date: fromDate(pubDate), author_id: authorId, category_id: categoryId };
}

export function* chunks<T>(rows: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
