import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import type { Manifest, Package } from "@quintette/checks/workspace";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { run } from "./run.js";

/** A package as it would be published: its manifest has real version ranges. */
export interface Packed extends Package {
  tarball: string;
}

export async function pack(source: Package, destination: string): Promise<Packed> {
  await run(source.folder, ["pnpm", "pack", "--pack-destination", destination]);
  const { name, version } = source.manifest;
  const tarball = join(destination, `${name.replace("@", "").replace("/", "-")}-${version}.tgz`);
  const manifest = JSON.parse(await run(destination, ["tar", "-xzOf", tarball, "package/package.json"])) as Manifest;
  return { ...source, manifest, tarball };
}

/** What publint and Are The Types Wrong find in a tarball. */
export async function lintTarball({ tarball }: Packed): Promise<string[]> {
  const bytes = new Uint8Array(readFileSync(tarball));
  const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
  const analysis = await checkPackage(createPackageFromTarballData(bytes));
  if (!analysis.types) return ["attw: it has no types."];
  // attw's "esm-only" profile: the packages are ES modules, and offer nothing to resolvers that predate `exports`.
  const problems = analysis.problems.filter(
    (problem) => !("resolutionKind" in problem && ["node10", "node16-cjs"].includes(problem.resolutionKind)),
  );
  return [
    ...messages.map((message) => `publint: ${formatMessage(message, pkg)}`),
    ...problems.map((problem) => `attw: ${JSON.stringify(problem)}`),
  ];
}
