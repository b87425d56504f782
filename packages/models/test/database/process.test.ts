import { execFile } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { connect } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { series } from "./helpers.js";

/** Runs a script, which has to end by itself, and gives what it printed. */
async function run(body, flags: string[] = []) {
  const script = `import { atomic, connect, db } from "@quintette/models"; ${body}`;
  const options = [...flags, "--conditions=@quintette/source", "--import=tsx", "--input-type=module", "-e", script];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, options, {
    cwd: import.meta.dirname,
    timeout: 110_000,
  });
  return stdout.trim() + stderr;
}

describeEachDatabase("a script", (server) => {
  test("streams 150 MB through a 64 MB heap while it queries, and ends without close()", async () => {
    const wide = server.kind === "sqlite" ? ", printf('%1000d', n)" : ", lpad('', 1000, 'x')";
    const output = await run(
      `connect(${JSON.stringify(await server.create())});
      let count = 0;
      await atomic(async () => {
        for await (const chunk of db.stream(${JSON.stringify(series(server.kind, 150_000, wide))})) {
          count += chunk.length;
          if (count > 70_000) await db.rows("select 1");
        }
      });
      await Promise.all([db.rows("select 1"), db.rows("select 2")]);
      console.log(count);`,
      ["--max-old-space-size=64"],
    );
    expect(output).toBe("150000");
  }, 120_000);
});

test("promises are no longer tracked once nothing can refer to a transaction", async () => {
  const output = await run(
    `import { executionAsyncId } from "node:async_hooks";
    import { setTimeout as sleep } from "node:timers/promises";
    const tracked = async () => new Set(await Promise.all([1, 2].map(async () => (await 0, executionAsyncId())))).size > 1;
    connect("sqlite::memory:");
    await db.rows("select 1");
    const before = await tracked();
    await atomic(() => db.rows("select 1"));
    for (let tries = 0; tries < 50 && (await tracked()); tries++) gc(), await sleep(10);
    console.log(before, await tracked(), await atomic(async () => (await sleep(1), db.inTransaction)));`,
    ["--expose-gc"],
  );
  expect(output).toBe("false false true");
}, 120_000);

describeEachDatabase(
  "two processes",
  (server) => {
    test("take turns at SQLite's write lock, and lose no update", async () => {
      const url = await server.create();
      const database = connect(url, { busyTimeout: 60_000 });
      await database.script("create table tally (theirs integer, total integer); insert into tally values (0, 0)");
      const rival = run(`connect(${JSON.stringify(url)}, { busyTimeout: 60_000 });
        for (let turn = 0; turn < 30; turn++) {
          await atomic(async () => {
            const [[total]] = await db.rows("select total from tally");
            await new Promise((resolve) => setTimeout(resolve, 2));
            await db.run("update tally set theirs = theirs + 1, total = ?", [total + 1]);
          });
          await new Promise((resolve) => setTimeout(resolve, 2));
        }`);
      let [ours, running] = [0, true];
      const ended = rival.finally(() => (running = false));
      for (; running; ours++) {
        await database.atomic(async () => {
          const [row] = await database.rows("select total from tally");
          await sleep(2);
          await database.run("update tally set total = ?", [Number(row![0]) + 1]);
        });
        await sleep(10);
      }
      expect([await ended, await database.rows("select theirs, total from tally")]).toEqual(["", [[30, 30 + ours]]]);
      await database.close();
    }, 120_000);
  },
  ["sqlite"],
);
