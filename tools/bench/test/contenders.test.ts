import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { db } from "@quintette/models";
import { Project } from "quintette";
import { afterAll, beforeEach, expect, test, vi } from "vitest";
import config from "../site/quintette.config.js";
import { type ListedPost, load, type Orm, pageContext, type Templates } from "../src/blog/contender.js";
import { seedSqlite } from "../src/blog/sqlite.js";
import { assertSameAnswer } from "../src/harness/answers.js";
import { SITE } from "../src/harness/processes.js";
import { loadOperation } from "../src/worker/operations.js";

const folder = mkdtempSync(join(tmpdir(), "bench-test-"));
const file = join(folder, "blog.db");
afterAll(() => rmSync(folder, { recursive: true }));
try {
  seedSqlite(file);
  afterAll(() => db.close());
} catch (error) {
  if (!/NODE_MODULE_VERSION/.test(error.message)) throw error;
  beforeEach(({ skip }) => skip("The floor needs better-sqlite3, which was built for another Node: install afresh."));
}
vi.stubEnv("BENCH_DB", file).stubEnv("DATABASE_URL", `sqlite:${file}`);

async function answerOf(contender, op) {
  const operation = (await loadOperation(contender, op))!;
  const answer = await operation.show(await operation.run(7));
  operation.reset?.();
  return answer;
}

test.each(["get", "list", "all", "insert", "count", "render"])(
  "Quintette gives the floor's answer to %s",
  async (op) => {
    const name = op === "render" ? "templates.ts" : "orm.ts";
    const expected = await answerOf(`src/floor/${name}`, op);
    expect(JSON.stringify(expected).length).toBeGreaterThan(2);
    const answer = await answerOf(`site/${name}`, op);
    expect(() => assertSameAnswer(op, answer, expected)).not.toThrow();
  },
);

test("the site serves the floor's page, through the default middleware", async () => {
  const [orm, templates] = [await load<Orm>("src/floor/orm.ts"), await load<Templates>("src/floor/templates.ts")];
  await db.close();
  const response = await new Project(config, SITE).handler.fetch(new Request("http://127.0.0.1/?page=3"));
  const page = await response.text();
  const expected = templates.render(pageContext(orm.list(40) as ListedPost[], 10_000, 3));
  expect(() => assertSameAnswer("The page", page, expected)).not.toThrow();
  expect(response.headers.get("x-frame-options")).toBe("DENY");
});
