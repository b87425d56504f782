import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { createProgram, typeFaults } from "@quintette/checks/compiler";
import { isOurs } from "@quintette/checks/workspace";
import type { Packed } from "./pack.js";
import { readmeExample } from "./readme.js";
import { run, write } from "./run.js";

const NEED_NO_DATABASE = ["fields", "urls", "templates", "pagination", "forms"];
const DATABASE_CODE = /^(@quintette\+(models|migrations)|kysely|better-sqlite3|pg|mysql2)@/;

/** The checkout's own copy of a package, if it has one. It saves compiling better-sqlite3 once more. */
export function localCopy(name: string): string | undefined {
  const folder = join(import.meta.dirname, "../node_modules", name);
  return existsSync(folder) ? realpathSync(folder) : undefined;
}

/** Installs with pnpm and no hoisting, so that a package can import only what it declares. */
async function install(folder: string, names: readonly string[], all: readonly Packed[]): Promise<void> {
  const tarballs = new Map(all.map(({ manifest, tarball }) => [manifest.name, `file:${tarball}`]));
  const specOf = (name: string): string => {
    if (isOurs(name) && !tarballs.has(name)) throw new Error(`There is no package ${name}.`);
    return tarballs.get(name) ?? (localCopy(name) ? `link:${localCopy(name)}` : "latest");
  };
  // By parent, because pnpm turns an optional peer into a dependency when it overrides it.
  const overrides = all.flatMap(({ manifest }) =>
    Object.keys(manifest.dependencies ?? {})
      .filter(isOurs)
      .map((name) => [`${manifest.name}>${name}`, specOf(name)] as const),
  );
  write(join(folder, "package.json"), {
    type: "module",
    dependencies: Object.fromEntries(names.map((name) => [name, specOf(name)])),
    pnpm: { overrides: Object.fromEntries(overrides) },
  });
  await run(folder, ["pnpm", "install", "--prefer-offline", "--no-frozen-lockfile", "--config.hoist=false"]);
}

/**
 * Installs one package in an empty `folder` and imports it. Then adds whatever else its README says to install, and runs
 * and type-checks the README's example. Gives the faults.
 */
export async function checkAlone({ id, manifest }: Packed, all: readonly Packed[], folder: string): Promise<string[]> {
  const { name } = manifest;
  const home = join(folder, "node_modules", name);
  await install(folder, [name, "@types/node"], all);
  await run(folder, [process.execPath, "--input-type=module", "--eval", `import "${name}";`]);
  const forbidden = NEED_NO_DATABASE.includes(id)
    ? readdirSync(join(folder, "node_modules/.pnpm")).filter((entry) => DATABASE_CODE.test(entry))
    : [];

  const { installs, example } = readmeExample(readFileSync(join(home, "README.md"), "utf8"));
  if (installs.some((other) => other !== name)) await install(folder, [name, "@types/node", ...installs], all);
  const file = join(folder, "example.ts");
  write(file, example);
  await run(folder, [process.execPath, "--import", import.meta.resolve("tsx"), file]);

  // Its own declarations are checked too: one that imports an undeclared package would quietly become `any`.
  const own = realpathSync(home);
  const faults = typeFaults(
    createProgram(folder, [file]),
    (path) => path === file || path.startsWith(join(own, "dist")),
  );
  return [
    ...forbidden.map((entry) => `It pulls in database code: ${entry}`),
    ...faults.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  ];
}
