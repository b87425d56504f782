import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { expect, test } from "vitest";
import { apiReport } from "../src/api-report.js";

const DECLARATIONS = `
interface Size { width: number }
interface Options { size: Size }
interface Unused { never: true }
/** A box. */
declare class Box { private cache; constructor(options: Options) }
declare const open: () => Box;
declare module "node:http" { interface IncomingMessage { box: Box } }
export { type Box, open as unpack };`;

function reportOf(declarations) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "dist"));
  writeFileSync(join(folder, "dist/index.d.ts"), declarations);
  const exports = { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } };
  return apiReport({ id: "box", folder, manifest: { name: "box", version: "1.0.0", exports } });
}

test("a report lists the exports, and follows what their signatures mention", async () => {
  const report = await reportOf(DECLARATIONS);
  expect(report).toContain("Values (1): `unpack`");
  expect(report).toContain("Types (1): `Box`");
  expect(report).toContain("const open: () => Box;");
  expect(report).toContain("width: number;");
  expect(report.match(/box: Box;/g)).toHaveLength(1);
});

test("comments, private members and unreachable types are no part of it", async () => {
  expect(await reportOf(DECLARATIONS)).not.toMatch(/A box|cache|Unused/);
});
