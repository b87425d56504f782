import { join } from "node:path";
import { withPostgresBlog } from "../blog/postgres.js";
import { seedSqlite } from "../blog/sqlite.js";
import type { Run } from "../harness/compare.js";
import { canRun } from "../harness/machine.js";
import { typescript } from "../harness/processes.js";

const COPIES = 100;

/** The most memory that a process takes while it reads 1,000,000 posts one by one. */
export async function measureIteration({ processes }: Run): Promise<void> {
  const iterate = async (name: string, url: string): Promise<void> => {
    console.log(`${name}: ${(await processes.run(typescript("site/iterate.ts"), { DATABASE_URL: url })).trim()}`);
  };
  const file = join(processes.folder, "million.db");
  seedSqlite(file, COPIES);
  await iterate("SQLite", `sqlite:${file}`);
  if (canRun("PostgreSQL", ["postgres"])) {
    await withPostgresBlog(process.env.TEST_POSTGRES_URL!, COPIES, (url) => iterate("PostgreSQL", url));
  }
}
