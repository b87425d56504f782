import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { describe, expect, test } from "vitest";

const dist = join(import.meta.dirname, "../dist");

function importsOf(file: string): string[] {
  const names = [...readFileSync(join(dist, file), "utf8").matchAll(/from "(.+?)";/g)].map(([, name]) => name!);
  return names.flatMap((name) => (name.startsWith(".") ? importsOf(name) : name));
}

describe.skipIf(!existsSync(join(dist, "model.d.ts")))("the built package [needs a build]", () => {
  test("imports the models only from its model entry", () => {
    expect(importsOf("model.js")).toContain("@quintette/models");
    expect(importsOf("index.js").filter((name) => name.includes("models"))).toEqual([]);
  });

  test("lets another package write the declarations of its forms", () => {
    const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
    const out = temporaryFolder();
    const flags = "--noEmit false --emitDeclarationOnly".split(" ");
    const options = ["--project", join(import.meta.dirname, "types/built"), ...flags, "--outDir", out];
    expect(spawnSync(process.execPath, [tsc, ...options], { encoding: "utf8" })).toMatchObject({
      stdout: "",
      status: 0,
    });
    // Here a type that no entry exports gets a relative path. In another package it would be an error.
    expect(readFileSync(join(out, "published.d.ts"), "utf8")).not.toContain("/dist/");
  }, 180_000);
});
