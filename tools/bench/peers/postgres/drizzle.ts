import type { Orm } from "../../src/blog/contender.js";
import { unwrapTags } from "../drizzle-relations.js";
import { db, newest } from "./drizzle-schema.js";

export default {
  list: async (offset) => unwrapTags(await db.query.posts.findMany(newest(offset))),
} satisfies Partial<Orm>;
