// The floor: cached prepared statements, rows as arrays, objects built by hand.
import type { Statement } from "better-sqlite3";
import { open } from "../blog/sqlite.js";
import { queries } from "./queries.js";

const db = open();
const cache = new Map<string, Statement>();

export default queries(db, (sql) => cache.get(sql) ?? cache.set(sql, db.prepare(sql).raw()).get(sql)!);
