import { defaults, fields } from "@quintette/fields";
import { createModel, introspect } from "@quintette/migrations";
import { foreignKey, manyToMany, oneToOne } from "@quintette/models";
import { Lower } from "@quintette/models/functions";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { open, Project } from "./support/project.js";

const text = (options = {}) => fields.char({ maxLength: 20, ...options });
const key = (to, options = {}) => foreignKey(to, { onDelete: "cascade", ...options });

describeEachDatabase("changing models that have rows", (server) => {
  async function start(declarations, labels?) {
    const database = await open(server);
    const project = new Project(labels);
    await project.evolve(declarations);
    const rows = (label) => project.models[label].objects;
    const finish = async () => {
      await project.expectFreshSchema(database, await open(server, "spare"));
      await project.expectToReachZero(database);
    };
    return { database, project, rows, finish };
  }

  test("links move into a through model on the same table, and back out", async () => {
    const { project, rows, finish } = await start({ "shop.Tag": {}, "shop.Item": { tags: manyToMany("Tag") } });
    const item = await rows("shop.Item").create({});
    await item.tags.add(await rows("shop.Tag").create({ id: 8 }));
    const [file] = await project.evolve({
      "shop.Tag": {},
      "shop.Item": { tags: manyToMany("Tag", { through: "Tagging" }) },
      "shop.Tagging": [
        { item: key("Item"), tag: key("Tag"), weight: fields.integer({ default: 2 }) },
        { dbTable: "shop_item_tags" },
      ],
    });
    expect(file.warnings).toEqual([]);
    expect(await rows("shop.Tagging").valuesList("itemId", "tagId", "weight")).toEqual([[item.id, 8, 2]]);
    await project.evolve({ "shop.Tag": {}, "shop.Item": { tags: manyToMany("Tag") } });
    expect(await rows("shop.Item").valuesList("id", "tags")).toEqual([[item.id, 8]]);
    await finish();
  });

  test("foreign keys follow a primary key that becomes a UUID, and a change of toField", async () => {
    const maker = { code: text({ unique: true }) };
    const { project, rows, finish } = await start({ "shop.Maker": maker, "shop.Item": { maker: key("Maker") } });
    for (const code of ["a", "b"]) await rows("shop.Item").create({ maker: await rows("shop.Maker").create({ code }) });
    const keyed = { ...maker, token: fields.uuid({ primaryKey: true, default: defaults.uuid }) };
    for (const options of [{}, { toField: "code" }]) {
      await project.evolve({ "shop.Maker": keyed, "shop.Item": { maker: key("Maker", options) } });
      expect(await rows("shop.Item").orderBy("id").valuesList("maker__code")).toEqual([["a"], ["b"]]);
    }
    await finish();
  });

  test("a wider key widens the keys that point at it, through a child's table", async () => {
    const models = (id) => ({
      "shop.Place": { id },
      "shop.Store": [{}, { bases: ["shop.Place"] }],
      "shop.Item": { store: key("Store") },
    });
    const { project, rows, finish } = await start(models(fields.smallAuto({ primaryKey: true })));
    await rows("shop.Item").create({ store: await rows("shop.Store").create({}) });
    await project.evolve(models(fields.bigAuto({ primaryKey: true })));
    const far = await rows("shop.Item").create({ store: await rows("shop.Store").create({ id: 2 ** 40 }) });
    expect(await rows("shop.Item").orderBy("id").valuesList("storeId")).toEqual([[1], [2 ** 40]]);
    await rows("shop.Place").filter({ id: far.storeId }).delete();
    await finish();
  });

  test("a model gains a parent by way of a filled link, loses it, and becomes a proxy", async () => {
    const place = { "shop.Place": { city: text() } };
    const link = (options) => oneToOne("Place", { onDelete: "cascade", ...options });
    const { project, rows, finish } = await start({ ...place, "shop.Store": { name: text(), place: link({}) } });
    await rows("shop.Store").create({ name: "One", place: await rows("shop.Place").create({ id: 5, city: "Oslo" }) });
    await project.evolve({
      ...place,
      "shop.Store": [{ name: text(), place: link({ parentLink: true }) }, { bases: ["shop.Place"] }],
    });
    expect(await rows("shop.Store").valuesList("pk", "name", "city")).toEqual([[5, "One", "Oslo"]]);
    await project.evolve({ ...place, "shop.Store": { name: text() } });
    expect(await rows("shop.Store").valuesList("name")).toEqual([["One"]]);
    const [file] = await project.evolve({ ...place, "shop.Store": [{}, { bases: ["shop.Place"], proxy: true }] });
    expect(file.warnings.join()).toContain("destroys the rows of shop_store");
    await finish();
  });

  test("a required circle across apps comes and goes", async () => {
    const { project, finish } = await start(
      {
        "north.A": [{ b: key("south.B") }, { uniqueTogether: [["id", "b"]] }],
        "south.B": [{ a: key("north.A") }, { indexes: [{ fields: ["a", "id"] }] }],
      },
      ["north", "south"],
    );
    await project.evolve({});
    await finish();
  });

  test("a rename carries indexes over expressions and conditions with it", async () => {
    const models = (name) => ({
      "shop.Item": [
        { [name]: text() },
        {
          indexes: [{ name: "lowered", fields: [Lower(name)] }],
          constraints: [
            { name: "named", check: { [`${name}__gt`]: "" } },
            { name: "one_a", unique: [name], condition: { [name]: "a" } },
          ],
        },
      ],
    });
    const { project, rows, finish } = await start(models("name"));
    await rows("shop.Item").create({ name: "a" });
    await project.evolve(models("title"), { rename: { "shop.Item.name": "title" } });
    expect(await rows("shop.Item").valuesList("title")).toEqual([["a"]]);
    await expect(rows("shop.Item").create({ title: "" })).rejects.toMatchObject({ code: "check_violation" });
    await finish();
  });

  test("an unmanaged model's table is never touched", async () => {
    const { project, database } = await start({ "shop.Item": { name: text() } });
    await project.evolve({ "shop.Item": [{ name: text() }, { managed: false }] });
    await project.evolve({});
    expect((await introspect(database, ["shop_item"]))[0].columns.map(({ name }) => name)).toEqual(["id", "name"]);
  });

  test("a package's relation to the user reaches the model that replaces it", async () => {
    const database = await open(server);
    const project = new Project();
    const auth = [createModel("Group"), createModel("User", { groups: manyToMany("Group") })];
    const log = [createModel("Entry", { user: key("auth.User") })];
    project.packages = [
      { label: "log", migrations: { "0001_initial": { dependencies: ["auth.0001_initial"], operations: log } } },
      { label: "auth", migrations: { "0001_initial": { operations: auth } } },
    ];
    await project.evolve({
      "shop.Order": { buyer: key("auth.User") },
      "shop.Member": [
        { id: fields.uuid({ primaryKey: true }), groups: manyToMany("auth.Group") },
        { replaces: "auth.User" },
      ],
    });
    const tables = await introspect(database);
    expect(tables.map(({ name }) => name).filter((name) => name.startsWith("auth"))).toEqual(["auth_group"]);
    for (const name of ["log_entry", "shop_order"]) {
      expect(tables.find((table) => table.name === name).items.find(({ target }) => target).target.table).toBe(
        "shop_member",
      );
    }
    await project.migrate({ app: "auth", target: "zero" });
    expect((await introspect(database)).map(({ name }) => name)).toEqual(["quintette_migrations"]);
  });
});
