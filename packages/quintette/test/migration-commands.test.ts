import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectFolder, quintette } from "./support/cli.js";

function makeProject() {
  const root = projectFolder({});
  const declare = (fields) =>
    writeFileSync(
      join(root, "quintette.config.ts"),
      `import { fields } from "@quintette/fields";
      import { Model } from "@quintette/models";
      import { patterns } from "@quintette/urls";
      const models = [Model("shop.Item", { ${fields} })];
      const apps = [{ label: "shop", models, migrations: new URL("migrations/", import.meta.url) }];
      export default { apps, routes: patterns([]).bind({}) };`,
    );
  const run = async (line, expected = 0) => {
    const { code, output } = await quintette(root, line.split(" "), { DATABASE_URL: "sqlite:site.sqlite3" });
    expect(code, output).toBe(expected);
    return output;
  };
  return { root, declare, run };
}

test("the commands take a project from its first migration through a rename, with its rows", async () => {
  const { root, declare, run } = makeProject();
  declare("name: fields.text()");
  expect(await run("makemigrations --check", 1)).toContain("Create model Item");
  await run("makemigrations");
  expect(await run("migrate")).toContain("Applying shop.0001_initial");
  writeFileSync(join(root, "rows.json"), '[{ "model": "shop.item", "pk": 4, "fields": { "name": "Åsa" } }]');
  expect(await run("loaddata rows")).toBe("Loaded 1 row.\n");

  declare("title: fields.text(), stock: fields.integer({ dbIndex: true })");
  expect(await run("makemigrations", 1)).toContain("--rename shop.Item.name=title");
  await run("makemigrations --rename shop.Item.name=title --fill shop.Item.stock=3 --name stock");
  expect(await run("migrate --plan")).toMatch(/Apply shop\.0002_stock[^]*Warning: On PostgreSQL/);
  expect(await run("showmigrations")).toBe("shop\n  [X] 0001_initial\n  [ ] 0002_stock\n");
  expect(await run("sqlmigrate shop 0002")).toContain('RENAME COLUMN "name" TO "title";');
  await run("squashmigrations shop");
  expect(readdirSync(join(root, "migrations"))).toContain("0001_squashed_0002_stock.ts");
  expect(await run("migrate")).toContain("Applying shop.0002_stock");

  expect(JSON.parse(await run("dumpdata shop"))).toEqual([
    { model: "shop.item", pk: 4, fields: { title: "Åsa", stock: 3 } },
  ]);
  await run("inspectdb --output found.ts");
  expect(readFileSync(join(root, "found.ts"), "utf8")).toContain("stock: fields.integer({ dbIndex: true })");
}, 180_000);
