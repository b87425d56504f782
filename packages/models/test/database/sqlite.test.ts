import { setTimeout as sleep } from "node:timers/promises";
import { connect, db } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { failureOf, gate, useItems } from "./helpers.js";

describeEachDatabase(
  "SQLite",
  (server) => {
    const site = useItems(server, { busyTimeout: 30_000 });

    /** Holds the write lock from another connection, as another process would. */
    async function whileLocked(work) {
      const rival = connect(site.url, { alias: "rival" });
      const [locked, finish] = [gate(), gate()];
      const holding = rival.atomic(() => (locked.open(), finish.opened));
      await locked.opened;
      await work();
      finish.open();
      await holding;
      await rival.close();
    }

    test("uses WAL, checks foreign keys, and answers without a promise", () => {
      const settings = ["journal_mode", "foreign_keys", "synchronous"].map((name) => db.rows(`pragma ${name}`));
      expect(settings).toEqual([[["wal"]], [[1]], [[1]]]);
    });

    test("a write waits for another writer while timers and reads go on", async () => {
      let writes;
      await whileLocked(async () => {
        writes = Promise.all([site.add(1), db.atomic(() => site.add(2))]);
        await sleep(30);
        expect(await site.ids()).toEqual([]);
      });
      await writes;
      expect(await site.ids()).toEqual([1, 2]);
    });

    test("the wait ends after busyTimeout", async () => {
      const hasty = connect(site.url, { alias: "hasty", busyTimeout: 20 });
      await whileLocked(async () => {
        const error = await failureOf(() => hasty.run("delete from item"));
        expect([error.name, error.code]).toEqual(["OperationalError", "database_locked"]);
      });
      await hasty.close();
    });

    test("a write that returns a large integer runs once", async () => {
      const rows = await db.rows("insert into item (id) values (9007199254740993) returning id");
      expect([rows, await site.ids()]).toEqual([[[9007199254740993n]], [9007199254740993n]]);
    });

    test("in memory, a read from outside waits for the open transaction", async () => {
      const memory = connect("sqlite::memory:", { alias: "memory" });
      await memory.script("create table note (n integer)");
      const undone = failureOf(() => memory.atomic(() => memory.script("insert into note values (1); nonsense")));
      expect(await memory.rows("select n from note")).toEqual([]);
      await undone;
      await memory.close();
    });
  },
  ["sqlite"],
);
