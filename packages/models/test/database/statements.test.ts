import { atomic, connect, DatabaseError, db, sql } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { failureOf, series, useItems } from "./helpers.js";

describeEachDatabase("statements", (server) => {
  const site = useItems(server);
  const { add, ids } = site;

  test("values in a template are parameters, and fragments compose", async () => {
    const text = "'; drop table item; -- \\ ? $1 😀";
    expect(await db.sql`select ${text} as ${sql.id('odd "` name')}`).toEqual([{ 'odd "` name': text }]);
    await Promise.all([1, 2, 3].map(add));
    const chosen = sql`id in (${sql.join([1, 3])})`;
    expect(await db.sql`select id from item where ${chosen} order by id limit ${5}`).toEqual([{ id: 1 }, { id: 3 }]);
  });

  test("refuses undefined, objects of other classes and a plain string", async () => {
    expect((await failureOf(() => db.sql`select ${undefined}`)).message).toContain("is undefined");
    expect((await failureOf(() => db.sql`select ${new URL("a:b")}`)).message).toContain("is a URL");
    expect((await failureOf(() => db.sql("select 1" as any))).code).toBe("not_a_template");
  });

  test("only script takes several statements", async () => {
    await add(1);
    expect((await failureOf(() => db.sql`select 1; delete from item`)).name).toBe("ProgrammingError");
    expect(await ids()).toEqual([1]);
  });

  test("a script that fails inside its own transaction leaves none open", async () => {
    await failureOf(() => db.script("begin; insert into item (id) values (1); select nonsense; commit"));
    await add(2);
    await atomic(() => add(3));
    expect(await ids()).toEqual([2, 3]);
  });

  test("rowCount counts the matched rows, changed or not", async () => {
    await Promise.all([1, 2].map(add));
    expect((await db.run("update item set size = 0")).rowCount).toBe(2);
  });

  test.each([
    ["insert into item (id) values (1)", "IntegrityError", "unique_violation"],
    ["insert into item values (2, null)", "IntegrityError", "not_null_violation"],
    ["insert into item values (2, -1)", "IntegrityError", "check_violation"],
    ["insert into part values (2)", "IntegrityError", "foreign_key_violation"],
    ["insert into item values ('two', 0)", "DataError", "data_error"],
    ["select * from missing", "ProgrammingError", "undefined_table"],
    ["select id from item a, item b", "ProgrammingError", "programming_error"],
    ["selec 1", "ProgrammingError", "programming_error"],
  ])("%s is a %s", async (statement, name, code) => {
    await add(1);
    const error = await failureOf(() => db.run(statement));
    expect(error).toBeInstanceOf(DatabaseError);
    expect([error.name, error.code]).toEqual([name, code]);
    expect(error.cause).toBeInstanceOf(Error);
    expect(error.cause).not.toBeInstanceOf(DatabaseError);
  });

  test("takes as many parameters as it says, and refuses one more", async () => {
    const { dialect } = db;
    const values = Array.from({ length: dialect.capabilities.maxParameters }, (_, index) => BigInt(index));
    const list = values.map((_, index) => dialect.placeholder(index + 1)).join();
    await add(7);
    expect(await db.rows(`select id from item where id in (${list})`, values)).toEqual([[7]]);
    expect((await failureOf(() => db.rows("select 1", [...values, 1]))).code).toBe("too_many_parameters");
  });

  test("onQuery reports each statement and its failure until it is stopped", async () => {
    const events: any[] = [];
    const stop = db.onQuery((event) => events.push(event));
    await atomic(() => add(1));
    const error = await failureOf(() => add(1));
    stop();
    await ids();
    expect(events.map((event) => [event.alias, event.params.map(Number), event.error])).toEqual([
      ["default", [1], undefined],
      ["default", [1], error],
    ]);
    expect(events[0].sql).toContain("insert into item");
    expect(events[0].duration).toBeGreaterThan(0);
  });

  test("a cached statement survives a change of its table, in and outside a transaction", async () => {
    await db.script("create table shape (a integer); insert into shape values (1)");
    const read = () => db.sql`select * from shape`;
    await read();
    await read();
    await db.script("alter table shape add column b integer");
    expect(await read()).toEqual([{ a: 1, b: null }]);
    await db.script("alter table shape add column c integer");
    expect(await atomic(read)).toEqual([{ a: 1, b: null, c: null }]);
  });

  test("a small cache of statements stays small on the server", async () => {
    const small = connect(site.url, { alias: "small", poolSize: 1, statementCacheSize: 5 });
    for (let n = 0; n < 60; n++) expect(await small.rows(`select ${n % 20}`)).toEqual([[n % 20]]);
    if (server.kind === "postgres")
      expect(await small.rows("select count(*) from pg_prepared_statements")).toEqual([[5]]);
    if (server.kind === "mysql") {
      const rows = await small.rows(
        "show session status where variable_name in ('Com_stmt_close', 'Com_stmt_prepare')",
      );
      expect(Number(rows[1]?.[1]) - Number(rows[0]?.[1])).toBe(5);
    }
    await small.close();
  });

  const collect = async (stream, each: any = () => {}) => {
    const numbers: number[] = [];
    for await (const chunk of stream) {
      numbers.push(...chunk.map((row) => row[0]));
      await each(chunk);
    }
    return numbers;
  };
  const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

  test.each([1, 10, 25])("streams %i rows in chunks", async (count) => {
    const sizes: number[] = [];
    const numbers = await collect(db.stream(series(server.kind, count), [], 10), (chunk) => sizes.push(chunk.length));
    expect([numbers, Math.max(...sizes), Math.min(...sizes) > 0]).toEqual([upTo(count), Math.min(count, 10), true]);
  });

  test.each([
    ["outside", (work) => work()],
    ["inside", (work) => atomic(work)],
  ])("a loop over a stream can query and write, %s a transaction, and never meets its own rows", async (_, around) => {
    await db.run(`insert into item (id) ${series(server.kind, 50)}`);
    const numbers = await around(() =>
      collect(db.stream("select id from item order by id", [], 10), async ([[first]]) => {
        await atomic(() => add(first + 1000));
        expect(await collect(db.stream(series(server.kind, 3), [], 1))).toEqual([1, 2, 3]);
      }),
    );
    expect([numbers, (await ids()).length]).toEqual([upTo(50), 55]);
  });

  test("streams that are left early, left open or fail give their connection back", async () => {
    const small = connect(site.url, { alias: "small", poolSize: 1 });
    for await (const chunk of small.stream(series(server.kind, 5000), [], 10)) if (chunk.length > 0) break;
    expect((await failureOf(() => collect(small.stream("select * from missing")))).code).toBe("undefined_table");
    const open = small.stream(series(server.kind, 30), [], 10);
    await open.next();
    await small.run("delete from item");
    await small.close();
    expect(await collect(open)).toEqual(upTo(30).slice(10));
  });
});

describeEachDatabase(
  "named statements",
  (server) => {
    const site = useItems(server, { poolSize: 1 });

    test("one whose parameter's type has changed is prepared again", async () => {
      await site.add(1);
      await db.script("drop table part; create table part (n integer); alter table item alter id type bigint");
      await site.add(2 ** 40);
      expect(await site.ids()).toEqual([1, 2 ** 40]);
    });

    test("can be switched off", async () => {
      const plain = connect(site.url, { alias: "plain", poolSize: 1, namedStatements: false });
      await plain.rows("select 1");
      expect(await plain.rows("select count(*) from pg_prepared_statements")).toEqual([[0]]);
      await plain.close();
    });
  },
  ["postgres"],
);
