// The floor on PostgreSQL: named statements, rows as arrays, objects built by hand.
import pg from "pg";
import type { ListedPost, Orm } from "../blog/contender.js";
import { PER_PAGE } from "../blog/data.js";

const POSTS = `SELECT p.id, p.title, p.slug, p.content, p.pub_date, a.id, a.name, c.id, c.name FROM blog_post p
  JOIN blog_author a ON a.id = p.author_id JOIN blog_category c ON c.id = p.category_id
  ORDER BY p.pub_date DESC LIMIT ${PER_PAGE} OFFSET $1`;
const KEYS = Array.from({ length: PER_PAGE }, (_, index) => `$${index + 1}`).join();
const TAGS = `SELECT pt.post_id, t.id, t.name FROM blog_post_tags pt
  JOIN blog_tag t ON t.id = pt.tag_id WHERE pt.post_id IN (${KEYS}) ORDER BY t.id`;

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

async function rows<Cells extends unknown[]>(name: string, text: string, values: unknown[]): Promise<Cells[]> {
  return (await pool.query<Cells>({ name, text, rowMode: "array", values })).rows;
}

export default {
  async list(offset) {
    const byId = new Map<number, ListedPost>();
    type PostCells = [number, string, string, string, Date, number, string, number, string];
    for (const r of await rows<PostCells>("posts", POSTS, [offset])) {
      const author = { id: r[5], name: r[6] };
      const category = { id: r[7], name: r[8] };
      byId.set(r[0], { id: r[0], title: r[1], slug: r[2], content: r[3], pubDate: r[4], author, category, tags: [] });
    }
    for (const r of await rows<[number, number, string]>("tags", TAGS, [...byId.keys()])) {
      byId.get(r[0])!.tags.push({ id: r[1], name: r[2] });
    }
    return [...byId.values()];
  },
} satisfies Partial<Orm>;
