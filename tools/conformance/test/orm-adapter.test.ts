import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { introspect } from "@quintette/migrations";
import { connect } from "@quintette/models";
import { describeEachDatabase, temporaryFolder } from "@quintette/test-support";
import { expect, test } from "vitest";
import { runSuite } from "../src/runner.js";
import { DEFAULT_DIR } from "../src/suite.js";

function replay(cases, databaseUrl) {
  const dir = temporaryFolder();
  for (const file of ["orm-models.json", "orm-rows.json"]) copyFileSync(join(DEFAULT_DIR, file), join(dir, file));
  const named = Object.entries<object>(cases).map(([id, rest]) => ({ id, group: "test", model: "Tag", ...rest }));
  writeFileSync(join(dir, "orm-queries.json"), JSON.stringify({ cases: named }));
  return runSuite("orm-queries", { dir, databaseUrl });
}

describeEachDatabase("the orm-queries adapter", (server) => {
  test("translates what the shipped cases happen not to use", async () => {
    const typed = (type, $fn, ...args) => ({
      model: "Book",
      steps: [
        ["valuesList", { $fn, args, outputField: { $field: type } }, { flat: true }],
        ["get", { pk: 1 }],
      ],
    });
    const cases = {
      text: { ...typed("CharField", "cast", "stock"), result: "7" },
      decimal: { ...typed("DecimalField", "coalesce", "price", 0), result: { $decimal: "24.9" }, approximate: true },
      order: {
        model: "Book",
        steps: [
          ["dates", "pubDate", "year", "DESC"],
          ["at", 0],
        ],
        result: { $date: "2024-01-01" },
      },
      managerDelete: { steps: [["delete"]], error: "AttributeError" },
      prefetch: { steps: [["prefetchRelated", "colour"]], error: "AttributeError" },
    };
    expect(await replay(cases, await server.create())).toEqual({ passed: 5, failures: [] });
  });

  test("fails each kind of wrong answer, undoes writes, and leaves the database as it was", async () => {
    const url = await server.create();
    const database = connect(url, { alias: "watcher" });
    await database.script("create table mine (n integer)");
    const firstTwo = [
      ["filter", { pk__lte: 2 }],
      ["orderBy", "pk"],
    ];
    const create = { writes: true, steps: [["create", { name: "new" }]], result: 9 };
    const right = { create, again: create, unordered: { steps: firstTwo, result: [2, 1], ordered: false } };
    const wrong = {
      order: { steps: firstTwo, result: [2, 1], ordered: true },
      duplicates: { steps: firstTwo, result: [1, 1], ordered: false },
      error: { steps: [["get", { pk: 99 }]], error: "ValueError" },
      noError: { steps: [["count"]], error: "ValueError" },
      codes: { steps: [["new"], ["fullClean"]], error: "ValidationError", codes: { name: ["null"] } },
      scale: {
        model: "Book",
        steps: [
          ["get", { pk: 1 }],
          ["attr", "price"],
        ],
        result: { $decimal: "24.9" },
      },
      statements: { steps: [["count"]], result: 8, queries: 0 },
      later: { steps: [["count"]], result: 8, then: [{ model: "Tag", steps: [["count"]], result: 7 }] },
    };
    const { passed, failures } = await replay({ ...right, ...wrong }, url);
    expect(failures.map((failure) => /\/(\w+)/.exec(failure)?.[1])).toEqual(Object.keys(wrong));
    expect(passed).toBe(3);
    expect((await introspect(database)).map(({ name }) => name)).toEqual(["mine"]);

    await database.script("create table library_book (n integer); insert into library_book values (1)");
    expect((await replay(right, url)).failures).toEqual([
      expect.stringContaining("already has the tables library_book"),
    ]);
    expect(await database.rows("select n from library_book")).toEqual([[1]]);
    await database.close();
  });
});
