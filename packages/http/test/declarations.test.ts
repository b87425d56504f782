import { spawnSync } from "node:child_process";

import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";

// Bundling declarations can move an interface out of the reach of `declare module`, which the sources never show.
test("routes and requests can be augmented through the built declarations  (run the build first)", () => {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--project", join(import.meta.dirname, "types/built"), "--listFiles"];
  const { stdout, status } = spawnSync(process.execPath, [tsc, ...options], { encoding: "utf8" });
  const lines = stdout.split("\n");
  expect(lines.filter((line) => line.includes("error TS"))).toEqual([]);
  expect(lines.filter((line) => /packages\/(?:http|urls)\/(?:src|dist)\//.test(line))).toEqual([
    expect.stringContaining("urls/dist/index.d.ts"),
    expect.stringContaining("http/dist/index.d.ts"),
  ]);
  expect(status).toBe(0);
}, 180_000);
