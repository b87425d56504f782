// Hand-written SQL and row mapping.
import type { Database, Statement } from "better-sqlite3";
import type { ListedPost, Named, Orm, PostRow } from "../blog/contender.js";
import { fromDate, type NewPost, PER_PAGE, toDate } from "../blog/data.js";
import { POST_COLUMNS } from "../blog/seed.js";

type PostCells = [number, string, string, string, string, number, number, string, string];
type TagCells = [number, number, string];

const COLUMNS = "p.id, p.title, p.slug, p.content, p.pub_date, p.author_id, p.category_id";
const GET = `SELECT ${COLUMNS} FROM blog_post p WHERE p.id = ?`;
const ALL = `SELECT ${COLUMNS} FROM blog_post p ORDER BY p.id`;
const LIST = `SELECT ${COLUMNS}, a.name, c.name FROM blog_post p
  JOIN blog_author a ON a.id = p.author_id JOIN blog_category c ON c.id = p.category_id
  ORDER BY p.pub_date DESC LIMIT ${PER_PAGE} OFFSET ?`;
const TAGS = Array.from(
  { length: PER_PAGE + 1 },
  (_, count) => `SELECT pt.post_id, t.id, t.name FROM blog_post_tags pt
  JOIN blog_tag t ON t.id = pt.tag_id WHERE pt.post_id IN (${Array(count).fill("?").join()}) ORDER BY t.id`,
);
const COUNT = `SELECT count(*) FROM blog_post p JOIN blog_author a ON a.id = p.author_id
  WHERE a.name = ? AND p.pub_date >= ?`;
const INSERT = `INSERT INTO blog_post (${POST_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?)`;

function post(r: PostCells): PostRow & NewPost {
  return { id: r[0], title: r[1], slug: r[2], content: r[3], pubDate: toDate(r[4]), authorId: r[5], categoryId: r[6] };
}

/** `statement` gives a statement that reads rows as arrays. */
export function queries(db: Database, statement: (sql: string) => Statement): Orm {
  return {
    get: (id) => post(statement(GET).get(id) as PostCells),
    all: () => (statement(ALL).all() as PostCells[]).map(post),
    list(offset) {
      const byId = new Map<number, Named[]>();
      const posts = (statement(LIST).all(offset) as PostCells[]).map((r) => {
        const p = post(r) as PostRow as ListedPost;
        p.author = { id: r[5], name: r[7] };
        p.category = { id: r[6], name: r[8] };
        byId.set(p.id, (p.tags = []));
        return p;
      });
      for (const r of statement(TAGS[posts.length]!).all([...byId.keys()]) as TagCells[]) {
        byId.get(r[0])!.push({ id: r[1], name: r[2] });
      }
      return posts;
    },
    insert: db.transaction((rows: NewPost[]) => {
      const insert = db.prepare(INSERT);
      for (const p of rows) insert.run(p.title, p.slug, p.content, fromDate(p.pubDate), p.authorId, p.categoryId);
    }),
    count: (name, since) => (statement(COUNT).get(name, fromDate(since)) as [number])[0],
    total: () => (statement("SELECT count(*) FROM blog_post").get() as [number])[0],
  };
}
