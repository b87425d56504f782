import Database from "better-sqlite3";
import { contents, COPY_POSTS, schema } from "./seed.js";

/** The contender's own copy of the database. */
export const open = (): Database.Database => new Database(process.env.BENCH_DB);

/** Makes the blog in `file`, with its posts stored `copies` times. */
export function seedSqlite(file: string, copies = 1): void {
  const db = new Database(file);
  db.pragma("journal_mode = WAL");
  db.exec(schema({ key: "integer NOT NULL PRIMARY KEY AUTOINCREMENT", reference: "bigint", instant: "datetime" }));
  db.transaction(() => {
    for (const { table, columns, rows } of contents()) {
      const insert = db.prepare(`INSERT INTO ${table} (${columns}) VALUES (${columns.replace(/\w+/g, "?")})`);
      for (const row of rows) insert.run(row);
    }
  })();
  for (let copy = 1; copy < copies; copy++) db.exec(COPY_POSTS);
  db.close();
}
