import { fields } from "@quintette/fields";
import * as migrations from "@quintette/migrations";
import { sqliteSchema } from "@quintette/migrations/dialect";
import { connect, F, foreignKey, setRouters } from "@quintette/models";
import { sqliteDialect } from "@quintette/models/dialect";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, onTestFinished, test } from "vitest";
import { appWith, open, schemaOf } from "./support/project.js";

const { addConstraint, addField, addIndex, alterField, createModel, introspect, migrate, noop, planMigrations } =
  migrations;
const { removeField, removeIndex, renameField, runCode, runSql, showMigrations, sqlMigrate, stateOnly } = migrations;

const createItem = createModel("Item", { name: fields.char({ maxLength: 9 }) });
const insert = runSql("insert into shop_item (name) values ('a'), ('a')", noop);
const statuses = async (apps) => (await showMigrations({ apps })).map(({ status }) => status);
const columns = async (database) => (await introspect(database, ["shop_item"]))[0].columns.map(({ name }) => name);

describeEachDatabase("running migrations", (server) => {
  test("runCode gets the models as they were, on the database that is migrated", async () => {
    const database = await open(server, "other");
    const copy =
      (from, to) =>
      async ({ model }) =>
        void (await model("Item").objects.update({ [to]: F(from) }));
    const apps = [
      appWith(
        [createItem, createModel("Part", { item: foreignKey("Item", { onDelete: "cascade" }) }), insert],
        [
          addField("Item", "title", fields.text({ null: true })),
          runCode(copy("name", "title"), copy("title", "name")),
          runCode(async ({ model }) => void (await model("shop.Part").objects.create({ itemId: 1 })), noop),
          removeField("Item", "name"),
          addField("Part", "size", fields.integer({ default: 1 })),
        ],
      ),
    ];
    await migrate({ apps, database });
    expect(await database.rows("select title from shop_item")).toEqual([["a"], ["a"]]);
    await migrate({ apps, database, app: "shop", target: "0001" });
    expect(await database.rows("select name from shop_item")).toEqual([["a"], ["a"]]);
  });

  test("a failure leaves nothing behind, or else says what ran and resumes", async () => {
    const database = await open(server);
    const apps = [
      appWith(
        [createItem, insert],
        [
          addField("Item", "stock", fields.integer({ default: 1 })),
          alterField("Item", "name", fields.char({ maxLength: 20, unique: true })),
        ],
      ),
    ];
    const error = await migrate({ apps }).catch((each) => each);
    expect(error).toMatchObject({ code: "migration_failed", cause: { code: "unique_violation" } });
    if (database.dialect.capabilities.transactionalDdl) {
      expect([await statuses(apps), await columns(database)]).toEqual([
        ["applied", "pending"],
        ["id", "name"],
      ]);
    } else {
      expect(error.message).toContain("[x] Add field stock to Item\n  [ ] Alter field name of Item");
      expect(await statuses(apps)).toEqual(["applied", "partial"]);
      await expect(migrate({ apps })).rejects.toThrow("UNIQUE INDEX");
    }
    await database.script("update shop_item set name = 'b' where id = 2");
    await migrate({ apps });
    expect([await statuses(apps), await columns(database)]).toEqual([
      ["applied", "applied"],
      ["id", "name", "stock"],
    ]);
    await expect(database.script("update shop_item set name = 'b'")).rejects.toMatchObject({
      code: "unique_violation",
    });
  });

  test("a migration that stopped part of the way can be undone instead", async () => {
    const database = await open(server);
    const fail = runCode(() => Promise.reject(new Error("No luck")));
    const apps = [
      appWith([createItem], {
        atomic: false,
        operations: [addField("Item", "stock", fields.integer({ null: true })), fail],
      }),
    ];
    await expect(migrate({ apps })).rejects.toThrow('shop.0002 failed at "Run code": No luck.');
    await migrate({ apps, app: "shop", target: "0001" });
    expect([await statuses(apps), await columns(database)]).toEqual([
      ["applied", "pending"],
      ["id", "name"],
    ]);
  });

  test("nothing is undone if any of it cannot be", async () => {
    await open(server);
    const apps = [appWith([createItem, runSql("delete from shop_item")], [addIndex("Item", { fields: ["name"] })])];
    await migrate({ apps });
    await expect(migrate({ apps, app: "shop", target: "zero" })).rejects.toMatchObject({
      code: "irreversible_migration",
    });
    expect(await statuses(apps)).toEqual(["applied", "applied"]);
  });

  test("indexes are built concurrently, again after a failed build", async () => {
    const database = await open(server);
    const concurrently = { concurrently: true };
    const operations = [
      addIndex("Item", { name: "by_name", fields: ["-name"] }, concurrently),
      addConstraint("Item", { name: "one", unique: ["name"] }, concurrently),
    ];
    const apps = [
      appWith(
        [createItem, insert],
        { atomic: false, operations },
        { atomic: false, operations: [removeIndex("Item", "by_name", concurrently)] },
      ),
    ];
    await expect(migrate({ apps })).rejects.toMatchObject({ cause: { code: "unique_violation" } });
    await database.script("delete from shop_item where id = 2");
    await migrate({ apps });
    expect((await introspect(database, ["shop_item"]))[0].items.map(({ name, invalid }) => [name, !!invalid])).toEqual([
      ["one", false],
    ]);
    expect((await sqlMigrate({ apps, app: "shop", name: "0002" })).includes("INDEX CONCURRENTLY")).toBe(
      server.kind === "postgres",
    );
  });

  test("the printed SQL does what migrate does, both ways", async () => {
    const [database, byHand] = [await open(server), await open(server, "hand")];
    const apps = [
      appWith(
        [createItem, insert, createModel("Part", { item: foreignKey("Item", { onDelete: "cascade" }) })],
        [
          addField("Item", "stock", fields.positiveInteger({ default: 1, dbIndex: true })),
          renameField("Part", "item", "owner"),
          removeField("Item", "name"),
        ],
      ),
    ];
    for (const [name, target] of [
      ["0001", "0001"],
      ["0002", "0002"],
      ["0002", "0001"],
    ]) {
      await migrate({ apps, app: "shop", target });
      await byHand.script(await sqlMigrate({ apps, app: "shop", name, backwards: name !== target }));
      expect(await schemaOf(byHand)).toEqual(await schemaOf(database));
    }
  });

  test("fake and stateOnly leave the tables alone, and the plan warns", async () => {
    const database = await open(server);
    const apps = [
      appWith(
        [createItem],
        [addField("Item", "stock", fields.integer({ null: true }))],
        [stateOnly(removeField("Item", "name"))],
      ),
    ];
    await migrate({ apps, app: "shop", target: "0001" });
    expect(await migrate({ apps, app: "shop", target: "0002", fake: true })).toEqual([
      { app: "shop", name: "0002", backwards: false, faked: true },
    ]);
    await migrate({ apps });
    expect(await columns(database)).toEqual(["id", "name"]);
    const plan = await planMigrations({ apps, app: "shop", target: "zero" });
    expect(plan.map(({ name }) => name)).toEqual(["0003", "0002", "0001"]);
    expect(plan[2].operations[0].warnings).toEqual([expect.stringContaining("destroys the rows of shop_item")]);
  });

  test("afterMigrate runs each time that the app's tables are complete", async () => {
    const database = await open(server);
    const afterMigrate = (context) => context.database.script("insert into shop_item (name) values ('hook')");
    const apps = [{ ...appWith([createItem], []), afterMigrate }];
    for (const target of ["0001", "0002", "0002", "0001"]) await migrate({ apps, app: "shop", target });
    expect(await database.rows("select name from shop_item")).toEqual([["hook"], ["hook"]]);
  });
});

function inMemory(options = {}) {
  const database = connect("sqlite::memory:", options);
  onTestFinished(() => database.close());
  return database;
}

test("routers decide which tables a database gets", async () => {
  const database = inMemory();
  setRouters([{ allowMigrate: (_alias, _app, model) => model !== "Item" }]);
  onTestFinished(() => setRouters([]));
  await migrate({ apps: [appWith([createItem, createModel("Part")], [removeField("Item", "name")])] });
  expect((await schemaOf(database)).map(({ name }) => name)).toEqual(["shop_part"]);
});

test("a dialect of one's own brings its own way of changing the schema", async () => {
  const apps = [appWith([createItem])];
  const bare = inMemory({ dialect: { ...sqliteDialect, name: "mine" } });
  await expect(migrate({ apps, database: bare })).rejects.toMatchObject({ code: "not_supported" });
  const schema = { ...sqliteSchema, columnCheck: ({ name }) => (name === "name" ? "name <> 'bad'" : undefined) };
  const database = inMemory({ dialect: { ...sqliteDialect, name: "mine", schema } });
  await migrate({ apps, database });
  await expect(database.script("insert into shop_item (name) values ('bad')")).rejects.toMatchObject({
    code: "check_violation",
  });
});
