import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MigrationError, reasonOf } from "../errors.js";
import { type MigratedApp, type Migration, type MigrationNode, toNode } from "./migration.js";

/** Files that do not start with a digit are free for helpers. */
const FILE = /^(\d[^.]*)\.m?[jt]s$/;

async function importMigration(path: string): Promise<Migration> {
  try {
    return ((await import(pathToFileURL(path).href)) as { default: Migration }).default;
  } catch (cause) {
    const needsLoader = (cause as NodeJS.ErrnoException).code === "ERR_UNKNOWN_FILE_EXTENSION";
    const hint = needsLoader ? " This Node needs a loader for TypeScript: run it with --import tsx." : "";
    throw new MigrationError("invalid_migration", `Could not load ${path}: ${reasonOf(cause)}${hint}`, { cause });
  }
}

async function loadApp({ label, migrations = {} }: MigratedApp): Promise<MigrationNode[]> {
  if (!(migrations instanceof URL)) return Object.entries(migrations).map(([name, each]) => toNode(label, name, each));
  const folder = fileURLToPath(migrations);
  const nodes = new Map<string, MigrationNode>();
  for (const file of existsSync(folder) ? readdirSync(folder) : []) {
    const name = FILE.exec(file)?.[1];
    if (name === undefined) continue;
    if (nodes.has(name))
      throw new MigrationError("invalid_migration", `${folder} has two files for ${name}. Delete one.`);
    nodes.set(name, toNode(label, name, await importMigration(join(folder, file))));
  }
  return [...nodes.values()];
}

/** Every app's migrations, in the order of the apps and then of their names. */
export async function loadMigrations(apps: readonly MigratedApp[]): Promise<MigrationNode[]> {
  const nodes: MigrationNode[] = [];
  for (const app of apps)
    nodes.push(...(await loadApp(app)).sort((first, second) => (first.name < second.name ? -1 : 1)));
  return nodes;
}

/** The folder that an app's new migrations go to. An installed package has none, whatever it lists. */
export function writableFolder({ migrations }: MigratedApp): string | undefined {
  return migrations instanceof URL && !migrations.pathname.includes("/node_modules/")
    ? fileURLToPath(migrations)
    : undefined;
}
