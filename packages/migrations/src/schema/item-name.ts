import { createHash } from "node:crypto";

/** PostgreSQL's limit, in bytes. It is used everywhere, so that a name is the same on every database. */
const LONGEST = 63;

/**
 * `blog_post_author_id_dd7a8485_fk`. The digest tells apart names that would read alike, and is the one that Django
 * uses, so most indexes of an adopted database already have the expected name. Databases hold these names for good:
 * the rule must never change.
 */
export function itemName(table: string, columns: readonly string[], suffix = "", salt = ""): string {
  const digest = createHash("md5")
    .update(table + columns.join("") + salt)
    .digest("hex");
  const end = `_${digest.slice(0, 8)}${suffix}`;
  const start = [...[table, ...columns].join("_")];
  while (Buffer.byteLength(start.join("") + end) > LONGEST) start.pop();
  return start.join("") + end;
}
