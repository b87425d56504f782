import { atomic, db, onCommit } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test, vi } from "vitest";
import { failureOf, gate, useItems } from "./helpers.js";

describeEachDatabase("sandbox", (server) => {
  const { add, ids } = useItems(server);

  test("undoes everything, also what began elsewhere", async () => {
    await add(1);
    const request = gate();
    const elsewhere = request.opened.then(() => atomic(() => add(3)));
    const sandbox = await db.sandbox();
    request.open();
    await Promise.all([add(2), elsewhere]);
    expect(await ids()).toEqual([1, 2, 3]);
    await sandbox.rollback();
    await sandbox.rollback();
    expect(await ids()).toEqual([1]);
  });

  test("code inside behaves as if no transaction were open", async () => {
    const sandbox = await db.sandbox();
    const committed = vi.fn();
    const dangle = () => db.sql`insert into part values (7)`;
    expect(db.inTransaction).toBe(false);
    await atomic(async () => (onCommit(committed), await add(1)), { durable: true });
    expect(committed).toHaveBeenCalledOnce();
    expect((await failureOf(() => add(1))).code).toBe("unique_violation");
    expect((await failureOf(dangle)).code).toBe("foreign_key_violation");
    expect((await failureOf(() => atomic(async () => (await add(2), await dangle())))).code).toBe(
      "foreign_key_violation",
    );
    for await (const chunk of db.stream("select id from item", [], 1)) await add(Number(chunk[0]?.[0]) + 10);
    expect(await ids()).toEqual([1, 11]);
    await sandbox.rollback();
  });

  test("sandboxes nest, for rows that a whole file shares", async () => {
    const outer = await db.sandbox();
    await add(1);
    const inner = await db.sandbox();
    await atomic(() => add(2));
    await inner.rollback();
    expect(await ids()).toEqual([1]);
    await db.sandbox();
    await outer.rollback();
    expect(await ids()).toEqual([]);
  });
});
