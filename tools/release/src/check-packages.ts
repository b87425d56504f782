// Packs the packages and tries them outside the checkout. With arguments, only those packages, or "starter".
import { join } from "node:path";
import { conclude, publishedPackages, readManifest, REPOSITORY } from "@quintette/checks/workspace";
import { checkAlone } from "./alone.js";
import { lintTarball, pack } from "./pack.js";
import { rootManifestFaults } from "./root-manifest.js";
import { inParallel, scratchFolder, write } from "./run.js";
import { checkProject, followTutorial, installProject, newProject, npmInstall } from "./starter.js";

const scratch = scratchFolder();
const packed = await inParallel(publishedPackages(), (each) => pack(each, join(scratch, "tarballs")));

const checks: Record<string, () => Promise<string[]>> = {
  async starter() {
    const installation = write(join(scratch, "from-tarballs/package.json"), {});
    await npmInstall(installation, ...packed.map(({ tarball }) => tarball));
    const project = await newProject(installation, scratch);
    await installProject(project);
    await checkProject(project);
    await followTutorial(project);
    return [];
  },
};
for (const each of packed) {
  checks[each.id] = async () => [
    ...(await lintTarball(each)),
    ...(await checkAlone(each, packed, join(scratch, "alone", each.id))),
  ];
}

const ids = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
const faults = await inParallel(ids, async (id) => {
  if (!Object.hasOwn(checks, id)) return [`There is no check "${id}". Checks: ${Object.keys(checks).join(", ")}.`];
  const found = await checks[id]!().catch((error: Error) => [error.message]);
  console.log(`${found.length > 0 ? "FAILED" : "ok"} ${id}`);
  return found.map((fault) => `${id}: ${fault}`);
});
conclude(
  [...rootManifestFaults(readManifest(REPOSITORY), packed), ...faults.flat()],
  "The packages work outside the checkout.",
);
