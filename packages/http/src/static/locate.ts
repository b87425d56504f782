import type { Stats } from "node:fs";
import { realpath, stat } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf, quoted, SuspiciousOperation } from "../errors.js";

export interface LocatedFile {
  path: string;
  stats: Stats;
}

const ABSENT: unknown[] = ["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP"];

export function toPath(folder: string | URL): string {
  return resolve(folder instanceof URL ? fileURLToPath(folder) : folder);
}

/** For `catch`: nothing where a file is not there, and any other failure again. */
export function unlessAbsent(error: unknown): undefined {
  if (!ABSENT.includes(codeOf(error))) throw error;
}

/** A regular file inside a folder. Hidden files, and links that lead out of the folder, count as absent. */
export async function locate(folder: string, name: string): Promise<LocatedFile | undefined> {
  const segments = name.split(/[/\\]/);
  if (segments.includes("..") || name.includes("\0")) {
    throw new SuspiciousOperation(`The file name ${quoted(name)} leads out of its folder.`, { code: "path_traversal" });
  }
  if (segments.some((segment) => segment === "" || segment.startsWith("."))) return undefined;
  try {
    const [root, path] = await Promise.all([realpath(folder), realpath(join(folder, name))]);
    const stats = await stat(path);
    return path.startsWith(join(root, sep)) && stats.isFile() ? { path, stats } : undefined;
  } catch (error) {
    return unlessAbsent(error);
  }
}
