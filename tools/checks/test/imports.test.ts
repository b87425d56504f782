import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { expect, test } from "vitest";
import { importFaults } from "../src/imports.js";

function faultsOf(name, source, dependencies = {}) {
  const repository = temporaryFolder();
  const home = join(repository, "packages", name);
  mkdirSync(join(home, "src"), { recursive: true });
  writeFileSync(join(home, "package.json"), JSON.stringify({ name: `@quintette/${name}`, dependencies }));
  writeFileSync(join(home, "src/index.ts"), source);
  return importFaults(repository);
}

test("a package may import what its imports may import", () => {
  expect(faultsOf("sessions", 'import "@quintette/urls"; import "node:fs";', { "@quintette/urls": "*" })).toEqual([]);
});

test.each([
  ['import type { A } from "@quintette/models";', "is not among the packages it may import"],
  ['await import("@quintette/models/functions");', "is not among the packages it may import"],
  ['export * from "../../models/src/index.js";', "leaves its package"],
  ['import "zod";', "is not in its dependencies"],
])("%s is refused in urls", (source, reason) => {
  expect(faultsOf("urls", source, { "@quintette/models": "*" })).toEqual([expect.stringContaining(reason)]);
});

test("a new package needs a place in the table", () => {
  expect(faultsOf("cache", "")).toEqual([expect.stringContaining("missing from")]);
});
