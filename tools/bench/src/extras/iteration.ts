import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withPostgresBlog } from "../blog/postgres.js";
import { seedSqlite } from "../blog/sqlite.js";
import type { Run } from "../harness/compare.js";
import { canRun } from "../harness/machine.js";
import { BENCH, type Command, SITE, typescript } from "../harness/processes.js";

const COPIES = 100;

/** The program as JavaScript, in a folder from which the packages can be found. */
async function compiled(): Promise<Command> {
  const { default: ts } = await import("typescript");
  const folder = join(BENCH, "node_modules/.cache/site");
  mkdirSync(join(folder, "blog"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const name of ["iterate", "blog/models"]) {
    const source = readFileSync(join(SITE, `${name}.ts`), "utf8");
    writeFileSync(join(folder, `${name}.js`), ts.transpile(source, { target: ts.ScriptTarget.ES2023 }));
  }
  return [process.execPath, join(folder, "iterate.js")];
}

/** The most memory that a process takes while it reads 1,000,000 posts one by one. */
export async function measureIteration({ processes }: Run): Promise<void> {
  // tsx keeps a thread of its own in the process, which is a large part of the whole.
  const programs = { compiled: await compiled(), "under tsx": typescript("site/iterate.ts") };
  const iterate = async (name: string, url: string): Promise<void> => {
    for (const [how, command] of Object.entries(programs)) {
      console.log(`${name}, ${how}: ${(await processes.run(command, { DATABASE_URL: url })).trim()}`);
    }
  };
  const file = join(processes.folder, "million.db");
  seedSqlite(file, COPIES);
  await iterate("SQLite", `sqlite:${file}`);
  if (canRun("PostgreSQL", ["postgres"])) {
    await withPostgresBlog(process.env.TEST_POSTGRES_URL!, COPIES, (url) => iterate("PostgreSQL", url));
  }
}
