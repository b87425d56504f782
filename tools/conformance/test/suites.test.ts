import { describeEachDatabase } from "@quintette/test-support";
import { expect, test } from "vitest";
import { loadSuite, runSuite, suiteNames } from "../src/runner.js";
import { DEFAULT_DIR } from "../src/suite.js";

async function expectToPass(name, databaseUrl) {
  const { passed, failures } = await runSuite(name, { dir: DEFAULT_DIR, databaseUrl });
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(0);
}

for (const name of suiteNames()) {
  if ((await loadSuite(name)).usesDatabase) {
    describeEachDatabase(name, (database) => {
      test("every case passes", async () => expectToPass(name, await database.create()), 180_000);
    });
  } else {
    test(`${name}: every case passes`, () => expectToPass(name, "sqlite::memory:"));
  }
}
