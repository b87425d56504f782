import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const REPOSITORY = join(import.meta.dirname, "../../..");

export interface Manifest {
  name: string;
  version: string;
  exports: Record<string, string | { types: string; default: string }>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export interface Package {
  /** The name of its folder under `packages/`. */
  id: string;
  folder: string;
  manifest: Manifest;
}

export const isOurs = (name: string): boolean => name === "quintette" || name.startsWith("@quintette/");

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

export function publishedPackages(repository: string = REPOSITORY): Package[] {
  return readdirSync(join(repository, "packages"))
    .sort()
    .map((id) => {
      const folder = join(repository, "packages", id);
      return { id, folder, manifest: readManifest(folder) };
    });
}

/** Prints a check's faults, or else `success`, and sets the exit code. */
export function conclude(faults: readonly string[], success: string): void {
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
  else console.log(success);
}
