import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { atomic, connect, db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { freePort, mariadbServer, postgresServer } from "@quintette/test-support/servers";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { failureOf, gate, series } from "./helpers.js";

describeEachDatabase(
  "a restart of the server",
  ({ kind }) => {
    let folder, server;
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "quintette-restart-"));
      chmodSync(folder, 0o755);
      server = (kind === "postgres" ? postgresServer : mariadbServer)(join(folder, kind), await freePort());
      await server.start();
      await connect(server.url).script("create table survivor (n integer)");
    });
    afterAll(async () => {
      await db.close();
      await server.stop();
      rmSync(folder, { recursive: true, force: true });
    });

    test("rejects what was in flight, and the next query reconnects", async () => {
      await Promise.all([1, 2, 3, 4, 5, 6].map(() => db.sql`select 1`));
      const [written, restarted] = [gate(), gate()];
      const transaction = failureOf(() =>
        atomic(async () => (await db.run("insert into survivor values (1)"), written.open(), await restarted.opened)),
      );
      await written.opened;
      const stream = db.stream(series(kind, 200_000, ", repeat('x', 500)"), [], 10);
      await stream.next();
      const sleeping = failureOf(() => db.rows(kind === "postgres" ? "select pg_sleep(50)" : "select sleep(50)"));
      const sleepers =
        kind === "postgres"
          ? "select 1 from pg_stat_activity where wait_event = 'PgSleep'"
          : "select 1 from information_schema.processlist where state = 'User sleep'";
      await vi.waitFor(async () => expect(await db.rows(sleepers)).toHaveLength(1), 30_000);

      await server.stop();
      await server.start();
      await vi.waitFor(() => connect(server.url, { alias: "probe" }).rows("select 1"), 30_000);

      expect(await db.rows("select n from survivor")).toEqual([]);
      restarted.open();
      const reading = failureOf(async () => {
        while (!(await stream.next()).done);
      });
      const errors = await Promise.all([sleeping, transaction, reading]);
      expect(errors.map((error) => `${error.name} ${error.code}`)).toEqual(
        Array(3).fill("OperationalError connection_lost"),
      );
      await Promise.all([1, 2, 3, 4, 5, 6].map((n) => atomic(() => db.sql`insert into survivor values (${n})`)));
      expect(await db.rows("select count(*) from survivor")).toEqual([[6]]);
    }, 120_000);
  },
  ["postgres", "mysql"],
);
