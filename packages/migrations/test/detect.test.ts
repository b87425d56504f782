import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Decimal, defaults, fields, Temporal, validators } from "@quintette/fields";
import { createModel, makeMigrations } from "@quintette/migrations";
import { F, foreignKey, manyToMany, oneToOne, Q } from "@quintette/models";
import { Lower } from "@quintette/models/functions";
import { expect, test } from "vitest";
import { declare, Project } from "./support/project.js";

const text = (options = {}) => fields.char({ maxLength: 20, ...options });
const key = (to, options = {}) => foreignKey(to, { onDelete: "cascade", ...options });

async function projectWith(declarations, labels?) {
  const project = new Project(labels);
  await project.make(declarations);
  return project;
}

test("a migration is short, readable and free of today's models", async () => {
  const project = await projectWith({ "shop.Maker": {}, "shop.Item": { name: text() } });
  const [file] = await project.make({
    "shop.Maker": {},
    "shop.Item": { name: text(), maker: key("Maker", { null: true }) },
  });
  expect(file.name).toBe("0002_item_maker");
  expect(file.source).toBe(`import { addField, defineMigration } from "@quintette/migrations";
import { foreignKey } from "@quintette/models";

export default defineMigration({
  dependencies: ["shop.0001_initial"],
  operations: [addField("Item", "maker", foreignKey("shop.Maker", { onDelete: "cascade", null: true }))],
});
`);
});

test("every sort of option survives being written and read again", async () => {
  const models = {
    "shop.Item": [
      {
        name: text({
          helpText: 'A "quote", a \\ and\na ${line}',
          choices: [["Group", [["a", "A"]]]],
          validators: [validators.minLength(1), () => {}],
        }),
        price: fields.decimal({ maxDigits: 6, decimalPlaces: 2, default: new Decimal("1.50") }),
        big: fields.bigInteger({ default: 2n ** 60n }),
        day: fields.date({ default: Temporal.PlainDate.from("2020-02-29") }),
        span: fields.duration({ default: Temporal.Duration.from({ hours: 2 }) }),
        moment: fields.dateTime({ default: new Date(5) }),
        token: fields.uuid({ default: defaults.uuid }),
        notes: fields.json({ default: () => [] }),
        bytes: fields.binary({ default: new Uint8Array([1, 2]) }),
        parent: key("self", { null: true, onDelete: { set: () => 1 }, limitChoicesTo: () => ({}) }),
      },
      {
        ordering: [F("name").desc({ nullsLast: true })],
        indexes: [{ name: "%(class)s_lower", fields: [Lower("name")], condition: Q({ big__gt: 0 }).not() }],
        constraints: [{ name: "cheap", check: { price__lt: F("big").add(1) } }],
        permissions: [["sell", "Can sell"]],
      },
    ],
  };
  const project = await projectWith(models);
  expect(await project.make(models)).toEqual([]);
});

test("the order of options is not a change, and a change of Meta is", async () => {
  const project = await projectWith({
    "shop.Item": [{ name: fields.text({ null: true, blank: true }) }, { ordering: ["name"] }],
  });
  const [file] = await project.make({
    "shop.Item": [{ name: fields.text({ blank: true, null: true }) }, { verboseName: "thing" }],
  });
  expect(file.source).toContain('operations: [alterModel("Item", { ordering: null, verboseName: "thing" })]');
});

test("a custom field is imported from its own module", async () => {
  const project = new Project();
  writeFileSync(
    join(project.root, "fixed.ts"),
    `import { Field } from "@quintette/fields";
    class Fixed extends Field {
      type = "fixed";
      module = import.meta.url;
      column = { kind: "varchar", maxLength: this.options.width };
      columnType() { return "char(" + this.options.width + ")"; }
      convert(input) { return String(input); }
    }
    export const fixed = (options) => new Fixed(options);`,
  );
  const { fixed } = await import(join(project.root, "fixed.ts"));
  const [file] = await project.make({ "shop.Item": { code: fixed({ width: 3 }) } });
  expect(file.source).toContain('import { fixed } from "../fixed.js";');
  expect(await project.make({ "shop.Item": { code: fixed({ width: 3 }) } })).toEqual([]);
  expect((await project.make({ "shop.Item": { code: fixed({ width: 5 }) } }))[0].operations).toEqual([
    "Alter field code of Item",
  ]);
});

test("without a terminal, a likely rename stops and names both flags", async () => {
  const project = await projectWith({ "shop.Item": { name: text() } });
  const renamed = { "shop.Item": { title: fields.text({ blank: true }) } };
  await expect(project.make(renamed)).rejects.toMatchObject({
    code: "answer_needed",
    message: expect.stringMatching(/--rename shop\.Item\.name=title.*--drop shop\.Item\.name/),
  });
  await expect(project.make({ "shop.Product": { name: text() } })).rejects.toThrow("--rename shop.Item=shop.Product");
  expect(readdirSync(join(project.root, "shop"))).toEqual(["0001_initial.ts"]);
  expect(await project.make(renamed, { check: true })).toHaveLength(1);

  const [dropped] = await project.make(renamed, { dryRun: true, answers: { drop: ["shop.Item.name"] } });
  expect(dropped.operations).toEqual(["Remove field name from Item", "Add field title to Item"]);
  expect(dropped.warnings).toEqual([expect.stringContaining("destroys the values of shop_item.name")]);
  const replies = ["", "y"];
  const [kept] = await project.make(renamed, { ask: async () => replies.shift() });
  expect(kept.operations).toEqual(["Rename field name of Item to title", "Alter field title of Item"]);
});

test("a field or model that keeps its column or table is renamed without a question", async () => {
  const project = await projectWith({ "shop.Item": { name: text() } });
  const [file] = await project.make({
    "shop.Product": [{ title: text({ dbColumn: "name" }) }, { dbTable: "shop_item" }],
  });
  expect(file.operations).toEqual(
    expect.arrayContaining(["Rename model Item to Product", "Rename field name of Product to title"]),
  );
  expect(file.warnings).toEqual([]);
});

test("only a key that points at another model is warned of, not the links of a neighbour", async () => {
  const models = { "shop.Group": {}, "shop.User": { groups: manyToMany("shop.Group") } };
  const project = await projectWith(models);
  const [added] = await project.make({ ...models, "shop.Item": { owner: key("shop.User") } });
  expect(added.warnings).toEqual([]);
  const [moved] = await project.make({ ...models, "shop.Item": { owner: key("shop.Group") } });
  expect(moved.warnings).toContainEqual(expect.stringContaining("shop_item.owner_id keeps its values"));
});

test("a new required column needs a value that the field takes", async () => {
  const project = await projectWith({ "shop.Item": {} });
  const models = { "shop.Item": { stock: fields.smallInteger() } };
  await expect(project.make(models)).rejects.toThrow("--fill shop.Item.stock=VALUE");
  for (const value of ["many", "70000", ""]) {
    await expect(project.make(models, { answers: { fill: { "shop.Item.stock": value } } })).rejects.toMatchObject({
      code: "invalid_option",
    });
  }
  await expect(project.make(models, { answers: { noFill: ["shop.Item.stock", "shop.Item.stok"] } })).rejects.toThrow(
    "shop.Item.stok",
  );
  const replies = ["many", "5"];
  const [file] = await project.make(models, { ask: async () => replies.shift() });
  expect(file.source).toContain('addField("Item", "stock", fields.smallInteger(), { fill: 5 })');
});

test("a default that cannot be imported is written as the value that it gives", async () => {
  const project = await projectWith({ "shop.Item": {} });
  const [file] = await project.make({ "shop.Item": { notes: fields.json({ default: () => ["new"] }) } });
  expect(file.source).toContain('addField("Item", "notes", fields.json(), { fill: ["new"] })');
});

test("a circle across apps is cut, and both parts are initial", async () => {
  const project = new Project(["north", "south"]);
  const files = await project.make({
    "north.A": { b: key("south.B") },
    "south.B": { a: oneToOne("north.A", { onDelete: "cascade", relatedName: "+" }) },
  });
  expect(files.map(({ app, name }) => `${app}.${name}`)).toEqual([
    "south.0001_initial",
    "north.0001_initial",
    "south.0002_initial",
  ]);
  expect(files[2].source).toContain('initial: true,\n  dependencies: ["south.0001_initial", "north.0001_initial"]');
});

test("naming an app leaves the others alone, unless it needs their new models", async () => {
  const project = new Project(["north", "south", "west"]);
  const files = await project.make(
    { "north.A": { b: key("south.B") }, "south.B": {}, "west.C": {} },
    { only: ["north"] },
  );
  expect(files.map(({ app }) => app)).toEqual(["south", "north"]);
  await expect(project.make({}, { only: ["east"] })).rejects.toThrow("Apps: north, south, west");
});

test("long locks come with the safer way, and concurrent indexes get a migration of their own", async () => {
  const project = await projectWith({ "shop.Item": { stock: fields.integer(), name: text() } });
  const models = {
    "shop.Item": [{ stock: fields.bigInteger(), name: text({ maxLength: 99 }) }, { indexes: [{ fields: ["name"] }] }],
  };
  const [file] = await project.make(models, { dryRun: true });
  expect(file.warnings).toEqual([
    expect.stringMatching(/rewrites the table for stock.*in batches/),
    expect.stringContaining("--concurrently"),
  ]);
  const [, index] = await project.make(models, { concurrently: true });
  expect(index.source).toContain("atomic: false,");
  expect(index.source).toContain('addIndex("Item", { fields: ["name"] }, { concurrently: true })');
  expect(index.warnings).toEqual([]);
});

test("nothing is written into a package, whatever its models say", async () => {
  const project = new Project();
  const migrations = { "0001_initial": { operations: [createModel("Site", {})] } };
  project.packages = [{ label: "sites", models: declare({ "sites.Site": { extra: text() } }), migrations }];
  const files = await project.make({ "shop.Item": { sites: manyToMany("sites.Site") } });
  expect(files.map(({ app }) => app)).toEqual(["shop"]);
  expect(files[0].source).toContain('dependencies: ["sites.0001_initial"]');
  await expect(makeMigrations({ apps: project.apps, only: ["sites"], empty: true })).rejects.toMatchObject({
    code: "not_writable",
  });
});

test("an empty migration follows the last one, and a name cannot leave the folder", async () => {
  const project = await projectWith({ "shop.Item": {} });
  const [file] = await makeMigrations({ apps: project.apps, only: ["shop"], empty: true, name: "seed" });
  expect([file.name, existsSync(file.path)]).toEqual(["0002_seed", true]);
  expect(file.source).toContain('dependencies: ["shop.0001_initial"],\n  operations: [],');
  await expect(makeMigrations({ apps: project.apps, only: ["shop"], empty: true, name: "../x" })).rejects.toMatchObject(
    { code: "invalid_option" },
  );
});

test.each([
  ["an unknown target", { "shop.Item": { maker: key("Makr") } }, 'no model "shop.Makr"'],
  [
    "two fields on one column",
    { "shop.Item": { a: text(), b: text({ dbColumn: "a" }) } },
    'two fields with the column "a"',
  ],
  ["two models on one table", { "shop.Item": {}, "shop.Other": [{}, { dbTable: "shop_item" }] }, 'called "shop_item"'],
  [
    "a key to a field that is not unique",
    { "shop.Item": { a: text(), b: key("self", { toField: "a" }) } },
    "must be unique",
  ],
])("%s is refused", async (_name, models, message) => {
  await expect(new Project().make(models)).rejects.toMatchObject({
    code: "invalid_models",
    message: expect.stringContaining(message),
  });
});
