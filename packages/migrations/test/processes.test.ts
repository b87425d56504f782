import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { introspect, migrate, showMigrations } from "@quintette/migrations";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, onTestFinished, test } from "vitest";
import { open } from "./support/project.js";
import { apps } from "./support/racing-app.js";

/** Starts a process that is ready to migrate, and gives the function that lets it. */
async function prepare(...args) {
  const execArgv = ["--conditions=@quintette/source", "--import", "tsx"];
  const child = fork(join(import.meta.dirname, "support/migrate-process.ts"), args, {
    execArgv,
    cwd: import.meta.dirname,
  });
  onTestFinished(() => void child.kill());
  await once(child, "message");
  return async () => {
    let ran = [];
    child.on("message", (names: any) => (ran = names)).send("go");
    const [code, signal] = await once(child, "close");
    return { ended: signal ?? code, ran };
  };
}

const ALL_ROWS = [["first"], ["second"], ["third"]];

describeEachDatabase("migrating from other processes", (server) => {
  test("three at once apply each migration once", async () => {
    const database = await open(server);
    const starters = await Promise.all([1, 2, 3].map(() => prepare(database.url)));
    const results = await Promise.all(starters.map((start) => start()));
    expect(results.map(({ ended }) => ended)).toEqual([0, 0, 0]);
    expect(results.flatMap(({ ran }) => ran).sort()).toEqual(["0001", "0002", "0003"]);
    expect(await database.rows("select name from shop_item order by id")).toEqual(ALL_ROWS);
  });

  test("kill -9 between a change of schema and its record leaves the migration unapplied, or resumable", async () => {
    const database = await open(server);
    const start = await prepare(database.url, "ADD COLUMN .stock|RENAME TO .shop_item");
    expect((await start()).ended).toBe("SIGKILL");
    const whole = database.dialect.capabilities.transactionalDdl;
    expect((await showMigrations({ apps })).map(({ status }) => status)).toEqual([
      "applied",
      whole ? "pending" : "partial",
      "pending",
    ]);
    expect((await introspect(database, ["shop_item"]))[0].columns).toHaveLength(whole ? 2 : 3);
    expect(await database.rows("select name from shop_item order by id")).toEqual(ALL_ROWS.slice(0, whole ? 1 : 2));
    await migrate({ apps });
    expect(await database.rows("select name from shop_item order by id")).toEqual(ALL_ROWS);
    expect((await introspect(database, ["shop_item"]))[0].columns.at(-1)).toMatchObject({
      name: "stock",
      hasDefault: false,
      generated: false,
    });
  });
});
