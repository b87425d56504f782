import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fields } from "@quintette/fields";
import {
  addIndex,
  createModel,
  mergeMigrations,
  migrate,
  showMigrations,
  squashMigrations,
} from "@quintette/migrations";
import { connect } from "@quintette/models";
import { expect, onTestFinished, test } from "vitest";
import { appWith, Project, schemaOf } from "./support/project.js";

function fresh() {
  const database = connect("sqlite::memory:");
  onTestFinished(() => database.close());
  return database;
}

function write(project, name, after, operations) {
  const [app, file] = name.split(".");
  mkdirSync(join(project.root, app), { recursive: true });
  writeFileSync(
    join(project.root, app, `${file}.ts`),
    `import { fields } from "@quintette/fields";
    import * as m from "@quintette/migrations";
    export default m.defineMigration({ dependencies: ${JSON.stringify(after)}, operations: [${operations}] });`,
  );
}

const names = (runs) => runs.map(({ name }) => name);
const CREATE = 'm.createModel("Item", { name: fields.text() })';
const add = (name) => `m.addField("Item", "${name}", fields.integer({ default: 1 }))`;

test("after a branch merge there is a conflict, and once it is merged each migration runs", async () => {
  const [database, project] = [fresh(), new Project()];
  write(project, "shop.0001_initial", [], CREATE);
  write(project, "shop.0002_mine", ["shop.0001_initial"], add("mine"));
  await project.migrate();
  await database.script("insert into shop_item (name, mine) values ('a', 5)");
  write(project, "shop.0002_colleague", ["shop.0001_initial"], add("theirs"));
  await expect(project.migrate()).rejects.toMatchObject({
    code: "conflicting_migrations",
    message: expect.stringContaining("--merge"),
  });
  await expect(project.make({})).rejects.toMatchObject({ code: "conflicting_migrations" });
  expect(names(await mergeMigrations({ apps: project.apps }))).toEqual(["0003_merge"]);
  expect(names(await project.migrate())).toEqual(["0002_colleague", "0003_merge"]);
  expect(await database.rows("select mine, theirs from shop_item")).toEqual([[5, 1]]);
});

test.each([
  ['m.alterField("Item", "name", fields.text({ null: true }))', "same part of shop.Item"],
  ['m.removeField("Item", "name")', 'no field "name"'],
])("branches whose order matters are not merged: %s", async (operation, reason) => {
  const project = new Project();
  write(project, "shop.0001_initial", [], CREATE);
  write(project, "shop.0002_a", ["shop.0001_initial"], 'm.alterField("Item", "name", fields.slug())');
  write(project, "shop.0002_b", ["shop.0001_initial"], operation);
  await expect(mergeMigrations({ apps: project.apps })).rejects.toThrow(reason);
});

test("a squash serves new databases, while one that is part of the way goes on with the old files", async () => {
  const project = new Project();
  const seed = 'm.runCode(async ({ model }) => { await model("Item").objects.create({ title: "seed" }); }, m.noop)';
  write(
    project,
    "shop.0001_initial",
    [],
    `${CREATE}, m.createModel("Gone"), m.runSql("select 1", m.noop, { elidable: true })`,
  );
  write(
    project,
    "shop.0002_more",
    ["shop.0001_initial"],
    `${add("stock")}, m.deleteModel("Gone"), m.renameField("Item", "name", "title")`,
  );
  write(project, "shop.0003_seed", ["shop.0002_more"], `${seed}, ${add("late")}`);
  const behind = fresh();
  await project.migrate({ app: "shop", target: "0001" });
  const file = await squashMigrations({ apps: project.apps, app: "shop" });
  expect([file.name, file.operations]).toEqual([
    "0001_squashed_0003_seed",
    ["Create model Item", "Run code", "Add field late to Item"],
  ]);
  expect(file.warnings).toEqual([expect.stringContaining("imports code from 0003_seed")]);
  write(project, "shop.0004_next", ["shop.0003_seed"], add("next"));
  expect(names(await project.migrate())).toEqual(["0002_more", "0003_seed", "0004_next"]);

  const database = fresh();
  expect(names(await project.migrate())).toEqual([file.name, "0004_next"]);
  expect(await schemaOf(database)).toEqual(await schemaOf(behind));
  expect(await database.rows("select title from shop_item")).toEqual([["seed"]]);
  expect(names(await project.migrate({ app: "shop", target: "0002" }))).toEqual(["0004_next", "0003_seed"]);
  await project.expectToReachZero(database);

  for (const name of ["0001_initial", "0002_more"]) rmSync(join(project.root, "shop", `${name}.ts`));
  expect(await project.migrate({ database: behind })).toEqual([]);
});

test("a squash is refused when another app's migration has to run in the middle", async () => {
  const project = new Project(["shop", "other"]);
  write(project, "shop.0001_initial", [], CREATE);
  write(project, "other.0001_initial", ["shop.0001_initial"], "");
  write(project, "shop.0002_more", ["shop.0001_initial", "other.0001_initial"], "");
  await expect(squashMigrations({ apps: project.apps, app: "shop" })).rejects.toThrow(
    "other.0001_initial has to run in the middle",
  );
});

test("a migration that is applied before its dependency, or has no file, is reported", async () => {
  fresh();
  await migrate({
    apps: [
      {
        label: "shop",
        migrations: { "0002": { operations: [] }, "0009": { dependencies: ["shop.0002"], operations: [] } },
      },
    ],
  });
  const apps = [appWith([], [])];
  await expect(migrate({ apps })).rejects.toMatchObject({ code: "inconsistent_history" });
  expect((await showMigrations({ apps })).map(({ status }) => status)).toEqual(["pending", "applied", "missing"]);
});

test.each<any>([
  [{ dependencies: ["shop.0007"], operations: [] }, "unknown_migration"],
  [{ dependencies: ["shop.0001"], operations: [] }, "circular_dependency"],
  [{ dependencies: [["shop", "0001"]], operations: [] }, "invalid_migration"],
  [{ operations: [() => {}] }, "invalid_migration"],
  [{ operations: [], atomc: false }, "invalid_migration"],
  [{ operations: [createModel("Item", { name: fields.text() }), createModel("Item")] }, "invalid_migration"],
  [{ operations: [addIndex("Item", { fields: ["name"] }, { concurrently: true })] }, "invalid_migration"],
])("a faulty migration is refused before anything runs (%#)", async (migration, code) => {
  const database = fresh();
  await expect(migrate({ apps: [appWith(migration)] })).rejects.toMatchObject({ code });
  expect(await schemaOf(database)).toEqual([]);
});

test("an unknown or ambiguous target lists the choices", async () => {
  fresh();
  for (const target of ["000", "0005"])
    await expect(migrate({ apps: [appWith([], [])], app: "shop", target })).rejects.toThrow("Migrations: 0001, 0002.");
});
