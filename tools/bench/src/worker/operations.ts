import { createHash } from "node:crypto";
import {
  type ListedPost,
  load,
  type Named,
  type Orm,
  type PageContext,
  pageContext,
  type PostRow,
  type Templates,
} from "../blog/contender.js";
import { makePosts, POSTS, SINCE } from "../blog/data.js";
import { COPY_POSTS } from "../blog/seed.js";
import { open } from "../blog/sqlite.js";

export interface Operation<Result = unknown> {
  /** The part that is timed. */
  run(turn: number): Result | PromiseLike<Result>;
  /** What is compared between contenders. */
  show(result: Result): unknown;
  /** Undoes a run, outside the timing. */
  reset?(): void;
}

type Contender = Orm & Templates & Record<string, (() => unknown) | undefined>;

const operation = <Result>(parts: Operation<Result>): Operation => parts;
const row = (post: PostRow): unknown[] => [post.id, post.title, post.slug, post.content, +post.pubDate / 1000];
const named = ({ id, name }: Named): unknown[] => [id, name];

/** Stands in for an answer that is too large for a pipe. */
function digest(rows: unknown[]): string {
  const hash = createHash("sha256");
  for (const each of rows) hash.update(JSON.stringify(each));
  return hash.digest("hex");
}

function insertion(orm: Orm, count: number, shown: (rows: unknown[]) => unknown): Operation {
  const db = open();
  const fresh = makePosts(POSTS + 1, count);
  const inserted = db.prepare(`SELECT title, slug, content, unixepoch(pub_date), author_id, category_id
    FROM blog_post WHERE id > ${POSTS} ORDER BY id`);
  return {
    run: () => orm.insert(fresh),
    show: () => shown(inserted.raw().all()),
    reset: () => void db.exec(`DELETE FROM blog_post WHERE id > ${POSTS}; PRAGMA wal_checkpoint(TRUNCATE)`),
  };
}

async function rendering(templates: Templates): Promise<Operation> {
  const floor = await load<Orm>("src/floor/orm.ts");
  const plain = pageContext(floor.list(20) as ListedPost[], POSTS, 2);
  const context = (templates.adapt?.(plain) ?? plain) as PageContext;
  return {
    run() {
      const html = templates.render(context);
      // This flattens V8's rope, as writing the page to a socket would. It throws if the engine gave a promise.
      Buffer.byteLength(html as string);
      return html;
    },
    show: String,
  };
}

// get and count keep to 1,000 posts, which fit SQLite's page cache: otherwise they time the reads and not the ORM.
const OPERATIONS: Record<string, (contender: Contender) => Operation | Promise<Operation>> = {
  get: (orm) => operation({ run: (turn) => orm.get(1 + ((turn * 7919) % 1000)), show: row }),
  list: (orm) =>
    operation({
      run: () => orm.list(0),
      show: (posts) =>
        Promise.all(
          posts.map(async (p) => [...row(p), named(p.author), named(p.category), [...(await p.tags)].map(named)]),
        ),
    }),
  all: (orm) => operation({ run: () => orm.all(), show: (posts) => posts.map(row) }),
  insert: (orm) => insertion(orm, POSTS, (rows) => rows),
  count: (orm) => operation({ run: (turn) => orm.count(`author ${1 + (turn % 5)}`, SINCE), show: Number }),
  render: rendering,
  "all-tenfold": (orm) => {
    open().exec(`${COPY_POSTS};`.repeat(9)).close();
    return operation({ run: () => orm.all(), show: (posts) => digest(posts.map(row)) });
  },
  "insert-tenfold": (orm) => insertion(orm, 10 * POSTS, digest),
};

/** An operation of the contender in `file`, or `undefined` if it leaves that one out. */
export async function loadOperation(file: string, name: string): Promise<Operation | undefined> {
  const contender = await load<Contender>(file);
  const method = contender[name.replace("-tenfold", "")];
  return method && (OPERATIONS[name]?.(contender) ?? { run: method, show: String });
}
