import { readFileSync } from "node:fs";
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

export default defineConfig({
  entry,
  format: "esm",
  target: "node20.19",
  sourcemap: true,
  clean: true,
  // `node:sqlite` and `node:test` exist only under their prefixed names.
  removeNodeProtocol: false,
  dts: { compilerOptions: { customConditions: [] } },
});
