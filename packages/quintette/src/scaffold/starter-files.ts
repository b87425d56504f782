import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ProjectError } from "../errors.js";
import { packageRoot } from "./package-root.js";

/** Contents by relative path. */
export type Files = Record<string, string | Uint8Array>;

// It keeps the files from being compiled here, and npm from leaving `.gitignore` out of the package.
const SUFFIX = ".tpl";

/** The files of `starter/<kind>`, with each `__key__` in their paths and text replaced by its value. */
export function starterFiles(kind: "project" | "app", values: Record<string, string>): Files {
  const folder = join(packageRoot(), "starter", kind);
  const fill = (text: string): string => text.replace(/__(\w+?)__/g, (all, key: string) => values[key] ?? all);
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(SUFFIX))
      .map((name) => [fill(name.slice(0, -SUFFIX.length)), fill(readFileSync(join(folder, name), "utf8"))]),
  );
}

/** Writes into a folder that is new, or holds nothing but a git repository. */
export function writeFolder(folder: string, files: Files): void {
  if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).some((name) => name !== ".git"))) {
    throw new ProjectError("folder_not_empty", `${folder} exists and is not an empty folder. Choose another name.`);
  }
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx", mode: name === ".env" ? 0o600 : 0o666 });
  }
}
