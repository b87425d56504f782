import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fields } from "@quintette/fields";
import * as migrations from "@quintette/migrations";
import { foreignKey } from "@quintette/models";
import { describeEachDatabase } from "@quintette/test-support";
import ts from "typescript";
import { expect, test } from "vitest";
import { appWith, open, projectFolder } from "./support/project.js";

const { alterField, createModel, dumpData, inspectDb, introspect, loadData, makeMigrations, migrate, renameModel } =
  migrations;
const CASES = join(import.meta.dirname, "../../../tools/conformance/cases");

async function djangoSite(server) {
  const database = await open(server);
  await database.script(readFileSync(join(CASES, `django-site.${server.kind}.sql`), "utf8"));
  return database;
}

async function allRows(database, tables) {
  const rows = {};
  for (const { name, columns } of tables) {
    const names = columns.map((column) => database.dialect.quote(column.name));
    rows[name] = (await database.rows(`select ${names} from ${name}`)).map(String).sort();
  }
  return rows;
}

function typeErrors(files) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    customConditions: ["@quintette/source"],
  };
  const program = ts.createProgram(files, options);
  const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  return diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

describeEachDatabase(
  "a database that Django made",
  (server) => {
    test("is inspected, adopted, read, written and migrated further with every row intact", async () => {
      const database = await djangoSite(server);
      const tables = await introspect(database);
      const original = await allRows(database, tables);
      // Each database gets a label of its own, since the generated module defines its models for the whole process.
      const label = server.kind === "sqlite" ? "library" : "archive";
      const root = projectFolder();
      const path = join(root, "models.ts");
      writeFileSync(path, await inspectDb(label === "library" ? {} : { app: label }));
      const models = await import(path);
      const app = { label, models, migrations: pathToFileURL(join(root, "migrations/")) };
      const apps = [app];
      const [initial] = await makeMigrations({ apps });
      expect(typeErrors([path, initial.path])).toEqual([]);

      const lines = [];
      expect(await migrate({ apps, fakeInitial: true, onProgress: (line) => lines.push(line) })).toMatchObject([
        { faked: true },
      ]);
      expect(lines).toEqual([`Adopting ${label}.0001_initial: its tables exist and fit`]);
      const dump = async () => {
        const pieces = [];
        await dumpData({ apps, write: (piece) => pieces.push(piece) });
        return pieces.join("");
      };
      const fixture = await dump();
      expect(fixture).toContain('"last_login":"2024-03-05T14:07:09.123456Z"');

      const [Book, Publisher] = ["library_book", "library_publisher"].map((table) =>
        Object.values<any>(models).find(({ meta }) => meta.dbTable === table),
      );
      const book = await Book.objects.filter({ tags__isnull: false, publisher__isnull: false }).first();
      expect((await book.publisher).slug).toBe(book.publisherId);
      const created = await Publisher.objects.create({ name: "New", slug: "new" });
      expect(created.id).toBeGreaterThan(original["library_publisher"].length);
      await created.delete();

      const operations = [
        alterField(Publisher.name, "slug", fields.char({ maxLength: 80, unique: true })),
        alterField(Publisher.name, "name", fields.text()),
        alterField(Publisher.name, "id", fields.bigAuto({ primaryKey: true })),
        alterField(Book.name, "pageCount", fields.bigInteger()),
        alterField(
          Book.name,
          "editor",
          foreignKey(Book.meta.field("editor").relation.targetLabel, {
            onDelete: "setNull",
            null: true,
            dbConstraint: false,
          }),
        ),
        migrations.alterModel(Book.name, { dbTable: null }),
        renameModel(Book.name, "Volume"),
      ];
      const further = {
        "0001_initial": (await import(initial.path)).default,
        "0002": { dependencies: [`${label}.0001_initial`], operations },
      };
      await migrate({ apps: [{ label, migrations: further }] });
      const [volumes] = await introspect(database, [`${label}_volume`]);
      expect(
        volumes.items
          .filter(({ kind }) => kind !== "index")
          .map(({ columns }) => columns[0])
          .sort(),
      ).toEqual(["added_by_id", "author_id", "publisher_id"]);
      await migrate({ apps: [{ label, migrations: further }], app: label, target: "0001" });
      expect(await allRows(database, tables)).toEqual(original);

      await open(server);
      await migrate({ apps });
      writeFileSync(join(root, "all.json"), fixture);
      await loadData({ apps, fixtures: [join(root, "all.json")] });
      expect(await dump()).toBe(fixture);
    }, 180_000);

    test("is not adopted by models that do not fit", async () => {
      await djangoSite(server);
      const misfit = { domain: fields.char({ maxLength: 200, null: true }), motto: fields.text() };
      const apps = [appWith([createModel("Site", misfit, { dbTable: "django_site" }), createModel("Other")])];
      const error = await migrate({ apps, fakeInitial: true }).catch((each) => each);
      expect(error.code).toBe("tables_do_not_fit");
      for (const part of [
        "needs varchar(200)",
        "django_site.motto is missing",
        "django_site.name needs a value",
        "shop_other is missing",
      ]) {
        expect(error.message).toContain(part);
      }
      expect(await migrate({ apps: [appWith([createModel("Other")])], fakeInitial: true })).toMatchObject([
        { faked: false },
      ]);
    });
  },
  ["sqlite", "postgres"],
);

describeEachDatabase("inspectDb", (server) => {
  test("copes with awkward names, and its models adopt the tables", async () => {
    const database = await open(server);
    const quoted = (sql) => sql.replace(/<(.+?)>/g, (_match, name) => database.dialect.quote(name));
    await database.script(
      quoted(`create table <2nd Model> (<Key> varchar(5) not null primary key, <save> integer, <a__b> date, <a_b> date, <9 lives> numeric(5, 1));
      create table pairs (a integer not null, b integer not null, primary key (a, b));
      create table model (id integer not null primary key, owner varchar(5), owner_id integer, foreign key (owner) references <2nd Model> (<Key>))`),
    );
    const root = projectFolder();
    const source = await inspectDb({ app: server.kind });
    expect(source).toContain("The table pairs is left out");
    writeFileSync(join(root, "models.ts"), source);
    const models = await import(join(root, "models.ts"));
    expect(models.Table2ndModel.meta.fields.map(({ name }) => name)).toEqual([
      "key",
      "saveField",
      "aB",
      "aB2",
      "field9Lives",
    ]);
    const apps = [{ label: server.kind, models, migrations: pathToFileURL(join(root, "migrations/")) }];
    await makeMigrations({ apps });
    expect(await migrate({ apps, fakeInitial: true })).toMatchObject([{ faked: true }]);
    await expect(inspectDb({ tables: ["pair"] })).rejects.toThrow('Did you mean "pairs"?');
  });

  test("leaves out a generated column, so that rows can be saved", async () => {
    const database = await open(server);
    await database.script(`create table box (id integer not null primary key, side integer,
      area integer generated always as (side * side) stored, unique (side, area))`);
    const source = await inspectDb({ app: `${server.kind}Boxes` });
    expect(source).toContain("The column area is left out");
    const root = projectFolder();
    writeFileSync(join(root, "models.ts"), source);
    const models = await import(join(root, "models.ts"));
    const apps = [{ label: `${server.kind}Boxes`, models, migrations: pathToFileURL(join(root, "migrations/")) }];
    await makeMigrations({ apps });
    await migrate({ apps, fakeInitial: true });
    await models.Box.objects.create({ id: 1, side: 3 });
    expect(Number((await database.rows("select area from box"))[0]![0])).toBe(9);
  });

  test("says how to adopt a decimal column that has no size", async () => {
    const database = await open(server);
    await database.script("create table fee (id integer not null primary key, amount numeric)");
    const source = await inspectDb({ app: "fees" });
    expect(source.includes("Change the column to numeric(15, 2)")).toBe(server.kind === "postgres");
  });
});
