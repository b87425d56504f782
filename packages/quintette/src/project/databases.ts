import { resolve } from "node:path";
import { connect, type Database, setRouters } from "@quintette/models";
import type { DatabaseConfig, ProjectConfig } from "./config.js";

const RELATIVE_FILE = /^(sqlite:)(?![/:])([^?]+)/;

/** Every database of a project, by alias. */
export function databaseConfigs(config: ProjectConfig): Record<string, Exclude<DatabaseConfig, string>> {
  const all = { default: config.database ?? (process.env.DATABASE_URL || "sqlite:db.sqlite3"), ...config.databases };
  return Object.fromEntries(
    Object.entries(all).map(([alias, given]) => [alias, typeof given === "string" ? { url: given } : given]),
  );
}

export function connectAll(config: ProjectConfig, root: string): Database[] {
  setRouters(config.routers ?? []);
  return Object.entries(databaseConfigs(config)).map(([alias, { url, ...options }]) => {
    // A command run from a subfolder must find the same file.
    const anchored = url.replace(RELATIVE_FILE, (_all, scheme: string, file: string) => scheme + resolve(root, file));
    return connect(anchored, { ...options, alias });
  });
}
