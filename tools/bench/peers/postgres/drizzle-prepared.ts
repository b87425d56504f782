import { sql } from "drizzle-orm";
import type { Orm } from "../../src/blog/contender.js";
import { unwrapTags } from "../drizzle-relations.js";
import { db, newest } from "./drizzle-schema.js";

const LIST = db.query.posts.findMany(newest(sql.placeholder("offset"))).prepare("list");

export default { list: async (offset) => unwrapTags(await LIST.execute({ offset })) } satisfies Partial<Orm>;
