import { isBuiltin } from "node:module";

/** A folder's name as npm allows it, which also makes it safe in the starter's code and pages. */
export function projectName(folderName: string): string {
  const plain = folderName.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.match(/[a-z0-9]+/g)?.join("-") ?? "site";
}

/** The `package.json` of a new project. */
export function projectManifest(name: string, quintette: Record<string, string>): string {
  // Where Node has SQLite, the project is spared a native module.
  const hasSqlite = isBuiltin("node:sqlite");
  const driver = hasSqlite ? {} : { "better-sqlite3": "^12.11.1" };
  const repositories = Object.values(quintette).filter((spec) => spec.startsWith("git"));
  const builtOnInstall = ["esbuild", ...Object.keys(driver), ...repositories.map((url) => url.split("#")[0]!)];
  const manifest = {
    name,
    private: true,
    type: "module",
    engines: { node: hasSqlite ? ">=22.13" : ">=20.19" },
    scripts: {
      dev: "quintette dev",
      prestart: "quintette migrate",
      start: "quintette start",
      test: "vitest run",
      typecheck: "tsc",
    },
    dependencies: Object.fromEntries(Object.entries({ ...quintette, ...driver }).sort()),
    devDependencies: { "@types/node": "^20.19.0", typescript: "^5.9.3", vitest: "^4.1.12" },
    allowScripts: Object.fromEntries(builtOnInstall.map((key) => [key, true])),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
