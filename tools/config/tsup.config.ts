import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { defineConfig } from "tsup";

interface Manifest {
  exports: Record<string, string | { "@quintette/source": string; default: string }>;
}

// The manifest of the package being built is the one list of its entries.
const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;
const entry = Object.fromEntries(
  Object.values(manifest.exports)
    .filter((target) => typeof target !== "string")
    .map((target) => [target.default.replace(/^\.\/dist\/|\.js$/g, ""), target["@quintette/source"]]),
);

/**
 * Writes the declarations for tsup to bundle, and gives their entries. Left to itself, tsup checks the types and then
 * asks the compiler for one file at a time, which is several times slower. `npm run typecheck` does the checking.
 */
function emitDeclarations(): Record<string, string> {
  const folder = "./.turbo/declarations";
  rmSync(folder, { recursive: true, force: true });
  const tsc = createRequire(resolve("package.json")).resolve("typescript/bin/tsc");
  const flags = "--noCheck --noEmit false --declaration --emitDeclarationOnly --rootDir src";
  execFileSync(process.execPath, [tsc, ...flags.split(" "), "--outDir", folder], { stdio: "inherit" });
  return Object.fromEntries(
    Object.entries(entry).map(([name, source]) => [name, source.replace(/^\.\/src(.+)\.ts$/, `${folder}$1.d.ts`)]),
  );
}

// tsx rewrites and maps the whole of any file that has an `import()`, at every start. As an entry, these get a small chunk.
const onDemand: Record<string, string> = existsSync("src/on-demand.ts") ? { "on-demand": "src/on-demand.ts" } : {};

export default defineConfig(({ dts }) => ({
  entry: { ...entry, ...onDemand },
  format: "esm",
  target: "node20.19",
  sourcemap: true,
  // `build:js` runs beside the declarations of an earlier build, which must stay.
  clean: dts !== false,
  // `node:sqlite` and `node:test` exist only under their prefixed names.
  removeNodeProtocol: false,
  dts: dts !== false && { entry: emitDeclarations() },
}));
