import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fields } from "@quintette/fields";
import { createModel, introspect } from "@quintette/migrations";
import { foreignKey } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { open, Project } from "./support/project.js";

const name = fields.char({ maxLength: 20 });
const key = (to) => foreignKey(to, { onDelete: "cascade" });

describeEachDatabase("through written migration files", (server) => {
  test("a custom char(n) field is imported, widened and removed", async () => {
    const database = await open(server);
    const project = new Project();
    const file = join(project.root, "fixed-char.ts");
    copyFileSync(join(import.meta.dirname, "../../models/test/custom-field/fixed-char.ts"), file);
    const { fixedChar } = await import(file);
    const declare = (width) => ({
      "shop.Depot": { code: fixedChar({ width: 4, primaryKey: true }), zone: fixedChar({ width }) },
      "shop.Van": { depot: key("shop.Depot") },
    });
    await project.evolve(declare(3));
    const folder = join(project.root, "shop");
    expect(readFileSync(join(folder, readdirSync(folder)[0]!), "utf8")).toMatch(
      /fixedChar } from "\.\.\/fixed-char\.[jt]s"/,
    );
    await project.models["shop.Van"].objects.create({
      depot: await project.models["shop.Depot"].objects.create({ code: "AB", zone: "N" }),
    });
    await project.evolve(declare(6));
    await project.expectFreshSchema(database, await open(server, "spare"));
    const van = await project.models["shop.Van"].objects.get({ depot__code: "AB" });
    expect((await van.depot).zonePadded).toBe("N     ");
    await project.expectToReachZero(database);
  });

  test("nullsDistinct: false is validated everywhere, and enforced by PostgreSQL", async () => {
    await open(server);
    const project = new Project();
    const constraints = [{ name: "one_shelf", unique: ["shelf"], nullsDistinct: false }];
    await project.evolve({ "shop.Item": [{ shelf: fields.integer({ null: true, blank: true }) }, { constraints }] });
    const Item = project.models["shop.Item"];
    await Item.objects.create({});
    await expect(new Item().fullClean()).rejects.toMatchObject({ name: "ValidationError" });
    const outcome = await Item.objects.create({}).then(
      () => "stored",
      (error) => error.name,
    );
    expect(outcome).toBe(server.kind === "postgres" ? "IntegrityError" : "stored");
  });

  test("a replacing model takes the relations, under defaultRelatedName and defaultManagerName", async () => {
    await open(server);
    const project = new Project();
    const account = [createModel("Account", { name })];
    project.packages = [{ label: "base", migrations: { "0001_initial": { operations: account } } }];
    const managers = { shown: (rows) => rows.exclude({ name: "hidden" }) };
    await project.evolve({
      "shop.Member": [{ name, age: fields.integer() }, { replaces: "base.Account" }],
      "shop.Note": [
        { name, owner: key("base.Account") },
        { defaultRelatedName: "notes", managers, defaultManagerName: "shown" },
      ],
    });
    const { "shop.Member": Member, "shop.Note": Note } = project.models;
    const member = await Member.objects.create({ name: "ann", age: 30 });
    await Note.objects.bulkCreate(["seen", "hidden"].map((each) => ({ name: each, owner: member })));
    expect(await member.notes.valuesList("name", { flat: true })).toEqual(["seen"]);
    expect(await Note.objects.filter({ owner__age: 30 }).count()).toBe(2);
    expect(await Member.objects.filter({ notes__name: "seen" }).count()).toBe(1);
    expect(await member.delete()).toEqual([3, { "shop.Member": 1, "shop.Note": 2 }]);
  });

  test("a model of the project's own can be replaced before it has a migration", async () => {
    const database = await open(server);
    const project = new Project(["base", "shop"]);
    await project.evolve({
      "base.Account": { name },
      "base.Note": { owner: key("base.Account") },
      "shop.Member": [{ name }, { replaces: "base.Account" }],
    });
    const tables = await introspect(database);
    expect(tables.map((table) => table.name).sort()).toEqual(["base_note", "quintette_migrations", "shop_member"]);
    const { items } = tables.find((table) => table.name === "base_note")!;
    expect(items.flatMap(({ target }) => target?.table ?? [])).toEqual(["shop_member"]);
    await project.expectToReachZero(database);
  });

  test("an index name that moves to another app is given up before it is taken", async () => {
    const database = await open(server);
    const project = new Project(["base", "shop"]);
    const indexed = [{ name }, { indexes: [{ name: "by_name", fields: ["name"] }] }];
    await project.evolve({ "base.Shelf": { name }, "shop.Item": indexed });
    await project.evolve({ "base.Shelf": indexed, "shop.Item": { name } });
    const holders = (await introspect(database)).filter(({ items }) => items.some((item) => item.name === "by_name"));
    expect(holders.map((table) => table.name)).toEqual(["base_shelf"]);
  });
});
