import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { ProjectError } from "../errors.js";
import type { ProjectConfig } from "./config.js";
import { loadEnvFile } from "./env-file.js";
import type { Project } from "./project.js";

const CONFIG_FILE = "quintette.config.ts";

let typescript: Promise<unknown> | undefined;

/** Lets this process import TypeScript files, such as the configuration and migrations. */
export function enableTypeScript(): Promise<unknown> {
  return (typescript ??= import("tsx/esm/api").then(({ register }) => register()));
}

/** The nearest folder, from `start` upwards, that holds a project. */
export function findRoot(start: string = process.cwd()): string | undefined {
  const folder = resolve(start);
  if (existsSync(join(folder, CONFIG_FILE))) return folder;
  return dirname(folder) === folder ? undefined : findRoot(dirname(folder));
}

export function requireRoot(start: string = process.cwd()): string {
  const root = findRoot(start);
  if (root) return root;
  throw new ProjectError(
    "no_project",
    `There is no ${CONFIG_FILE} in ${resolve(start)} or above it. Go to a project, or make one: quintette new mysite`,
  );
}

/**
 * Finds the project in `folder` or above it, reads its `.env` and its configuration, and opens it.
 *
 * @example
 * const project = await loadProject();
 * expressApp.use(project.handler);
 */
export async function loadProject(folder?: string): Promise<Project> {
  const root = requireRoot(folder);
  loadEnvFile(root);
  // Packages load faster before the TypeScript hooks stand in their way.
  const [{ Project }] = await Promise.all([import("./project.js"), import("@quintette/migrations")]);
  await enableTypeScript();
  const exported = (await import(pathToFileURL(join(root, CONFIG_FILE)).href)) as { default?: ProjectConfig };
  if (!exported.default) {
    throw new ProjectError("invalid_config", `${CONFIG_FILE} must have: export default defineProject({ … }).`);
  }
  return new Project(exported.default, root);
}
