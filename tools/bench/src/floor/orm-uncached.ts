// The floor without its statement cache: what preparing at every call costs.
import type { Orm } from "../blog/contender.js";
import { open } from "../blog/sqlite.js";
import { queries } from "./queries.js";

const db = open();
const { get, list, count } = queries(db, (sql) => db.prepare(sql).raw());

export default { get, list, count } satisfies Partial<Orm>;
