import { Decimal, fields, Temporal } from "@quintette/fields";
import { allowMigrate, atomic, connect, db, Model, replicaRouter, setRouters } from "@quintette/models";
import { dialectFor } from "@quintette/models/dialect";
import { describeEachDatabase } from "@quintette/test-support";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { failureOf } from "./helpers.js";

const Sale: any = Model("plumbing.Sale", {
  code: fields.uuid({ primaryKey: true }),
  price: fields.decimal({ maxDigits: 7, decimalPlaces: 2 }),
  paid: fields.boolean(),
  day: fields.date(),
  soldAt: fields.dateTime(),
  extra: fields.json({ null: true }),
});

const values = (n) => ({
  code: `c0ffee00-1234-4abc-8def-00000000000${n}`,
  price: new Decimal("1.50"),
  paid: true,
  day: Temporal.PlainDate.from("2024-02-29"),
  soldAt: new Date(`2024-03-0${n}T10:00:00.123Z`),
  extra: "text",
});
const asColumns = ({ soldAt, ...rest }) => ({ ...rest, sold_at: soldAt });

describeEachDatabase("models over a database", (server) => {
  const databases: any[] = [];
  async function open(url, options) {
    const database = connect(url, options);
    const { quote, columnType } = database.dialect as any;
    const columns = Sale.meta.localFields.map((field) => `${quote(field.column)} ${columnType(field.storage)}`);
    await database.script(`create table plumbing_sale (${columns.join()})`);
    databases.push(database);
    return database;
  }
  beforeAll(async () => {
    for (const alias of ["default", "replica"]) await open(await server.create(), { alias });
  });
  afterEach(async () => {
    setRouters([]);
    for (const database of databases) await database.run("delete from plumbing_sale");
  });
  afterAll(() => Promise.all(databases.map((database) => database.close())));

  test("db.kysely writes, compares and reads the values of the model's fields", async () => {
    const kysely: any = db.kysely;
    await kysely.insertInto("plumbing_sale").values([1, 2].map(values).map(asColumns)).execute();
    const row = await Sale.objects.get({ code: values(1).code });
    expect([row.soldAt, row.extra]).toEqual([values(1).soldAt, "text"]);

    const second = kysely.selectFrom("plumbing_sale as s").where("s.code", "in", [values(2).code]);
    const read = await second.selectAll().executeTakeFirst();
    expect(JSON.stringify(read, Object.keys(read).sort())).toBe(
      JSON.stringify(asColumns(values(2)), Object.keys(read).sort()),
    );
    const inner = kysely.with("recent", () => second.select("s.sold_at as at")).selectFrom("recent");
    expect(await inner.select((eb) => eb.fn.max("at").as("last")).execute()).toEqual([{ last: values(2).soldAt }]);

    const update = kysely.updateTable("plumbing_sale").set({ extra: 3 }).where("sold_at", "<", values(2).soldAt);
    expect((await update.executeTakeFirst()).numUpdatedRows).toBe(1n);
    expect((await Sale.objects.get({ pk: row.pk })).extra).toBe(3);
  });

  test("db.kysely joins the open transaction, and points to atomic() for one of its own", async () => {
    const kysely: any = db.kysely;
    const error = await failureOf(() =>
      atomic(async () => {
        await kysely
          .insertInto("plumbing_sale")
          .values(asColumns(values(1)))
          .execute();
        throw new Error(`saw ${await Sale.objects.count()}`);
      }),
    );
    expect([error.message, await Sale.objects.count()]).toEqual(["saw 1", 0]);
    await expect(kysely.transaction().execute(() => {})).rejects.toThrow("atomic()");
  });

  test("a router sends reads to the replica, except inside a transaction or with using()", async () => {
    setRouters([replicaRouter({ replicas: ["replica"] })]);
    await Sale.objects.create(values(1));
    expect(await Sale.objects.count()).toBe(0);
    expect(await Sale.objects.using("default").count()).toBe(1);
    expect(await atomic(() => Sale.objects.count())).toBe(1);
    expect([allowMigrate("default", "plumbing"), allowMigrate("replica", "plumbing")]).toEqual([true, false]);
  });

  test("a row from a replica is saved to the primary, and with no router to where it came from", async () => {
    const paid = () =>
      Promise.all(["default", "replica"].map((alias) => Sale.objects.using(alias).filter({ paid: true }).count()));
    const markUnpaid = async () => Object.assign(await Sale.objects.using("replica").get(), { paid: false }).save();
    for (const alias of ["default", "replica"]) await Sale.objects.using(alias).create(values(1));
    setRouters([{}, replicaRouter({ replicas: ["replica"] })]);
    await markUnpaid();
    expect(await paid()).toEqual([0, 1]);
    setRouters([]);
    await markUnpaid();
    expect(await paid()).toEqual([0, 0]);
  });

  test("a user's dialect brings its own scheme, driver, column type and stored format", async () => {
    const url = await server.create();
    const base = dialectFor(url);
    const yesNo = { encode: (value) => (value ? "Y" : "N"), decode: (stored) => stored === "Y" };
    const dialect = {
      ...base,
      name: "legacy",
      columnType: (column) => (column.kind === "boolean" ? "char(1)" : base.columnType(column)),
      codec: (column, label) => (column.kind === "boolean" ? yesNo : base.codec(column, label)),
      createDriver: (given, options) => base.createDriver(given.replace("legacy+", ""), options),
    };
    const legacy = await open(`legacy+${url}`, { alias: "legacy", dialect });
    await Sale.objects.using("legacy").create(values(1));
    expect(await legacy.rows("select paid from plumbing_sale")).toEqual([["Y"]]);
    expect((await Sale.objects.using("legacy").get({ paid: true, day__year: 2024 })).paid).toBe(true);
  });
});
