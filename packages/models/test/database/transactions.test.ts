import { setTimeout as sleep } from "node:timers/promises";
import { atomic, connect, db, IntegrityError, onCommit, TransactionManagementError } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test, vi } from "vitest";
import { failureOf, gate, useItems } from "./helpers.js";

describeEachDatabase("transactions", (server) => {
  const site = useItems(server);
  const { add, ids } = site;
  const failing = (work, options?) =>
    failureOf(() =>
      atomic(async () => {
        await work();
        throw new Error("undo");
      }, options),
    );

  test("commits on return and rolls back on a throw", async () => {
    expect(await atomic(async () => (await add(1), db.inTransaction))).toBe(true);
    expect((await failing(() => add(2))).message).toBe("undo");
    expect(db.inTransaction).toBe(false);
    expect(await ids()).toEqual([1]);
  });

  test("a returned thenable runs inside the block", async () => {
    const lazy: any = { then: (resolve) => resolve(db.inTransaction) };
    expect(await atomic(() => lazy)).toBe(true);
  });

  test("an inner block is undone alone, and with the outer one", async () => {
    await atomic(async () => {
      await add(1);
      await failing(() => atomic(() => add(2)));
      await atomic(() => add(3));
    });
    expect(await ids()).toEqual([1, 3]);
  });

  test("inner blocks and queries that run side by side keep their own outcomes", async () => {
    const slowly = async (id) => (await add(id), await sleep(2), await add(id + 10));
    await atomic(() =>
      Promise.all([atomic(() => slowly(1)), failing(() => slowly(2)), slowly(3), failing(() => slowly(4)), add(5)]),
    );
    expect(await ids()).toEqual([1, 3, 5, 11, 13]);
  });

  test("a query from outside neither sees nor joins an open transaction", async () => {
    const [written, finish] = [gate(), gate()];
    const transaction = failing(async () => (await add(1), written.open(), await finish.opened));
    await written.opened;
    expect(await ids()).toEqual([]);
    const write = add(2);
    await sleep(5);
    finish.open();
    await Promise.all([transaction, write]);
    expect(await ids()).toEqual([2]);
  });

  test("concurrent transactions lose no update", async () => {
    await add(1);
    const lock = server.kind === "sqlite" ? "" : "for update";
    const increment = async () => {
      const rows = await db.rows(`select size from item ${lock}`);
      await sleep(1);
      await db.sql`update item set size = ${Number(rows[0]?.[0]) + 1}`;
    };
    await Promise.all(Array.from({ length: 25 }, () => atomic(increment)));
    expect(await db.sql`select size from item`).toEqual([{ size: 25 }]);
  });

  test.each(["commit", "rollback"])("a query that comes after the %s throws", async (outcome) => {
    const ended = gate();
    let late;
    const start = () => void (late = failureOf(() => ended.opened.then(() => add(9))));
    await (outcome === "commit" ? atomic(start) : failing(start));
    ended.open();
    expect(await late).toBeInstanceOf(TransactionManagementError);
    expect((await late).code).toBe("transaction_ended");
    expect(await ids()).toEqual([]);
  });

  test("when one of several branches fails, none of the others' writes stays", async () => {
    const branch = async (id) => {
      for (let step = 0; step < 5; step++) await atomic(() => add(id + step));
    };
    const branches: any[] = [];
    await failureOf(() =>
      atomic(() => (branches.push(branch(10), branch(20)), Promise.all([...branches, add(1), add(1)]))),
    );
    await Promise.allSettled(branches);
    expect(await ids()).toEqual([]);
  });

  test("a failure that is caught inside a block still undoes it, and says so", async () => {
    let next;
    const error = await failureOf(() =>
      atomic(async () => {
        await add(1);
        await failureOf(() => add(1));
        next = await failureOf(() => add(2));
      }),
    );
    expect([next.code, error.code]).toEqual(["transaction_failed", "transaction_failed"]);
    expect(error.cause).toBeInstanceOf(IntegrityError);
    expect(await ids()).toEqual([]);
  });

  test("a failure in an inner block spares the outer one, unless it has no savepoint", async () => {
    await atomic(async () => (await add(1), await failureOf(() => atomic(() => add(1))), await add(2)));
    const error = await failureOf(() => atomic(async () => (await add(3), await failing(ids, { savepoint: false }))));
    expect(error.code).toBe("transaction_failed");
    expect(await ids()).toEqual([1, 2]);
  });

  test("a dangling foreign key fails the transaction, and the connection recovers", async () => {
    const dangle = () => db.sql`insert into part values (7)`;
    const committed = vi.fn();
    const error = await failureOf(() => atomic(async () => (onCommit(committed), await add(1), await dangle())));
    expect([error.name, error.code]).toEqual(["IntegrityError", "foreign_key_violation"]);
    expect((await failing(async () => (await dangle(), await db.checkConstraints()))).code).toBe(error.code);
    expect(committed).not.toHaveBeenCalled();
    await add(2);
    expect(await ids()).toEqual([2]);
  });

  test("onCommit runs in order after the commit, and not for an undone block", async () => {
    const calls: unknown[] = [];
    onCommit(() => calls.push("at once"));
    await atomic(async () => {
      onCommit(async () => calls.push([db.inTransaction, await ids()]));
      await failing(() => onCommit(() => calls.push("undone")));
      await atomic(() => onCommit(() => calls.push("inner")));
      await add(1);
      calls.push("end");
    });
    expect(calls).toEqual(["at once", "end", [false, [1]], "inner"]);
  });

  test("a failing callback undoes nothing and stops no other", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    const error = await failureOf(() =>
      atomic(async () => {
        onCommit(() => Promise.reject(new Error("robust")), { robust: true });
        onCommit(() => Promise.reject(new Error("plain")));
        onCommit(() => add(2));
        await add(1);
      }),
    );
    expect([error.message, log.mock.calls.length, await ids()]).toEqual(["plain", 1, [1, 2]]);
    log.mockRestore();
  });

  test("onRollback runs newest first, also when an outer block fails later", async () => {
    const calls: string[] = [];
    await atomic(() => db.onRollback(() => calls.push("kept")));
    await failing(async () => {
      db.onRollback(() => calls.push("outer"));
      await atomic(() => db.onRollback(() => calls.push("inner")));
    });
    expect(calls).toEqual(["inner", "outer"]);
  });

  test("durable and isolation are for the outermost block", async () => {
    await atomic(() => add(1), { durable: true, isolation: "serializable" });
    for (const options of [{ durable: true }, { isolation: "serializable" }] as const) {
      expect((await failureOf(() => atomic(() => atomic(ids, options)))).code).toBe("transaction_nested");
    }
    const error = await failureOf(() => atomic(ids, { isolation: "; drop table item" as any }));
    expect([error.code, await ids()]).toEqual(["invalid_isolation", [1]]);
  });

  test("withConnection keeps one session, with transactions inside it", async () => {
    const rows = await db.withConnection(async () => {
      await db.script("create temporary table mine (n integer)");
      await Promise.all([1, 2].map((n) => db.sql`insert into mine values (${n})`));
      await failing(() => db.sql`delete from mine`);
      await failureOf(() => db.sql`select nonsense`);
      return [db.inTransaction, await db.sql`select n from mine order by n`];
    });
    expect(rows).toEqual([false, [{ n: 1 }, { n: 2 }]]);
  });

  test("a transaction on one database leaves another alone", async () => {
    const other = connect("sqlite::memory:", { alias: "other" });
    await other.script("create table note (n integer)");
    await failing(async () => {
      await atomic(async () => (await other.sql`insert into note values (1)`, await add(1)), { using: "other" });
    });
    expect([await ids(), await other.sql`select n from note`]).toEqual([[], [{ n: 1 }]]);
    await other.close();
  });

  test("a transaction that waits for a query queued behind it times out instead of hanging", async () => {
    const small = connect(site.url, { alias: "small", poolSize: 1, waitTimeout: 50 });
    const begun = gate();
    const outside = begun.opened.then(() => small.run("delete from item"));
    const error = await failureOf(() => small.atomic(() => (begun.open(), outside)));
    expect(error.code).toBe("wait_timeout");
    expect(await small.rows("select 1")).toEqual([[1]]);
    await small.close();
  });

  test("close lets a running transaction finish, then refuses queries", async () => {
    const closing = connect(site.url, { alias: "closing" });
    const work = closing.atomic(async () => (await sleep(10), await closing.sql`insert into item (id) values (1)`));
    await Promise.all([closing.close(), work]);
    expect(await ids()).toEqual([1]);
    expect((await failureOf(() => closing.rows("select 1"))).code).toBe("database_closed");
  });
});

describeEachDatabase(
  "a deadlock",
  (server) => {
    const { add, ids } = useItems(server);

    test("that is caught around a savepoint never leaves half a transaction", async () => {
      await Promise.all([1, 2].map(add));
      const touch = (id) => db.sql`update item set size = size + 1 where id = ${id}`;
      const holding = { 1: gate(), 2: gate() };
      const codes: string[] = [];
      const cross = (mine, theirs) =>
        atomic(async () => {
          await add(mine + 10);
          await atomic(async () => {
            await touch(mine);
            holding[mine].open();
            await holding[theirs].opened;
            await touch(theirs);
          }).catch((error) => codes.push(error.code));
          await add(mine + 20);
          return [mine + 10, mine + 20];
        }).catch(() => []);
      const committed = (await Promise.all([cross(1, 2), cross(2, 1)])).flat();
      expect(codes).toEqual(["deadlock"]);
      // PostgreSQL undoes the savepoint, and MySQL the victim's whole transaction.
      expect(committed).toHaveLength(server.kind === "postgres" ? 4 : 2);
      expect(await ids()).toEqual([1, 2, ...committed.sort()]);
    });
  },
  ["postgres", "mysql"],
);
