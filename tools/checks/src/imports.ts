import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ts from "typescript";
import { allowedImports } from "./layers.js";
import { isOurs, type Manifest, readManifest } from "./workspace.js";

function* sourceFiles(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && entry.name.endsWith(".ts")) yield join(folder, entry.name);
    else if (entry.isDirectory() && !["node_modules", "test"].includes(entry.name)) {
      yield* sourceFiles(join(folder, entry.name));
    }
  }
}

function fault(
  specifier: string,
  file: string,
  home: string,
  manifest: Manifest,
  allowed?: Set<string>,
): string | undefined {
  if (specifier.startsWith("node:")) return undefined;
  if (specifier.startsWith(".")) {
    return resolve(dirname(file), specifier).startsWith(home + sep) ? undefined : "leaves its package";
  }
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  if (name === manifest.name) return undefined;
  if (isOurs(name) && allowed && !allowed.has(name.replace("@quintette/", ""))) {
    return `is not among the packages it may import (${[...allowed].join(", ") || "none"})`;
  }
  return name in { ...manifest.dependencies, ...manifest.peerDependencies } ? undefined : "is not in its dependencies";
}

/** Every import under `packages/` and `apps/` that breaks the package table or is not declared. */
export function importFaults(repository: string): string[] {
  const faults: string[] = [];
  for (const group of ["packages", "apps"].filter((name) => existsSync(join(repository, name)))) {
    for (const name of readdirSync(join(repository, group))) {
      const home = join(repository, group, name);
      const manifest = readManifest(home);
      const isPackage = group === "packages";
      const allowed = isPackage ? allowedImports(name) : undefined;
      if (isPackage && !allowed) faults.push(`packages/${name} is missing from tools/checks/src/layers.ts`);
      for (const file of sourceFiles(isPackage ? join(home, "src") : home)) {
        for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
          const reason = fault(fileName, file, home, manifest, allowed);
          if (reason) faults.push(`${relative(repository, file)}: "${fileName}" ${reason}`);
        }
      }
    }
  }
  return faults;
}
