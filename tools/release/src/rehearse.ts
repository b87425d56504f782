// Releases a copy of the last commit to a throw-away registry, installs from it, and releases two more changes.
import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { isOurs, publishedPackages, readManifest, REPOSITORY } from "@quintette/checks/workspace";
import { withRegistry } from "./registry.js";
import { run, scratchFolder, write } from "./run.js";
import { checkProject, installProject, newProject, npmInstall } from "./starter.js";

const CHANGED = "@quintette/mail";

const scratch = scratchFolder();
const copy = join(scratch, "repository");

const versions = (): Map<string, string> =>
  new Map(publishedPackages(copy).map(({ manifest }) => [manifest.name, manifest.version]));

/** `name` and the packages that depend on it directly. They get a patch, which is within their own dependents' ranges. */
function withDependents(name: string): string[] {
  const direct = publishedPackages(copy).filter(({ manifest }) => manifest.dependencies?.[name]);
  return [name, ...direct.map(({ manifest }) => manifest.name)];
}

/** Versions and publishes as the release workflow does, and gives the names of the packages that were published. */
async function release(registry: NodeJS.ProcessEnv): Promise<string[]> {
  for (const client of ["npm", "pnpm"]) {
    const targets = await run(copy, [client, "config", "get", "registry"], registry);
    assert.equal(targets.trim(), registry.npm_config_registry, `${client} would publish to another registry.`);
  }
  const before = versions();
  await run(copy, ["pnpm", "exec", "changeset", "version"]);
  await run(copy, ["git", "add", "--all"]);
  await run(copy, ["git", "commit", "--allow-empty", "--message", "Version the packages"]);
  await run(copy, ["pnpm", "install", "--frozen-lockfile", "--ignore-scripts", "--prod=false"]);
  await run(copy, ["pnpm", "exec", "turbo", "run", "build", "--concurrency=100%"], { TURBO_TELEMETRY_DISABLED: "1" });
  const output = await run(copy, ["pnpm", "exec", "changeset", "publish"], registry);
  const published = [...output.matchAll(/New tag:\s+(\S+)@/g)].map(([, name]) => name!).sort();
  for (const name of published) console.log(`  ${name} ${before.get(name)} -> ${versions().get(name)}`);
  return published;
}

function change(bump: "patch" | "minor"): void {
  appendFileSync(join(copy, "packages/mail/src/index.ts"), `// A ${bump} change.\n`);
  write(join(copy, ".changeset/rehearsal.md"), `---\n"${CHANGED}": ${bump}\n---\n\nA change to rehearse with.\n`);
}

/** The throw-away registry has only our packages, so the others are installed first, from the usual one. */
async function installFrom(registry: NodeJS.ProcessEnv, folder: string): Promise<void> {
  const manifest = readManifest(folder);
  const needed = Object.entries({ ...readManifest(copy).dependencies, ...manifest.dependencies });
  write(join(folder, "package.json"), {
    ...manifest,
    dependencies: Object.fromEntries(needed.filter(([name]) => !isOurs(name))),
  });
  await npmInstall(folder);
  write(join(folder, "package.json"), manifest);
  await run(folder, ["npm", "install", "--no-audit", "--no-fund"], registry);
}

async function tryNewProject(registry: NodeJS.ProcessEnv): Promise<void> {
  const installation = write(join(scratch, "from-registry/package.json"), { dependencies: { quintette: "latest" } });
  await installFrom(registry, installation);
  const project = await newProject(installation, scratch);
  await installProject(project, () => installFrom(registry, project));
  await checkProject(project);
}

console.log("Copying the last commit, and starting a registry on 127.0.0.1.");
await run(scratch, ["git", "clone", "--quiet", REPOSITORY, copy]);
await run(copy, ["git", "checkout", "-B", "main"]);
const gitSettings = {
  "user.name": "Rehearsal",
  "user.email": "rehearsal@example.org",
  "commit.gpgSign": "false",
  "tag.gpgSign": "false",
};
for (const setting of Object.entries(gitSettings)) await run(copy, ["git", "config", ...setting]);
await run(copy, ["pnpm", "install", "--frozen-lockfile", "--ignore-scripts", "--prod=false"]);

await withRegistry(join(scratch, "registry"), async (registry) => {
  console.log("The pending changesets. The registry is empty, so every package is published:");
  assert.deepEqual(await release(registry), [...versions().keys()].sort());

  console.log(`A patch to ${CHANGED} is within the ranges of its dependents, so it goes alone:`);
  change("patch");
  assert.deepEqual(await release(registry), [CHANGED]);

  console.log("A minor change leaves a 0.x range, so its dependents follow, and no other package does:");
  const mustFollow = versions().get(CHANGED)!.startsWith("0.") ? withDependents(CHANGED) : [CHANGED];
  change("minor");
  assert.deepEqual(await release(registry), mustFollow.sort());

  console.log("Installing from the registry, and making a project.");
  await tryNewProject(registry);
});
console.log("The project serves its pages, compiles and passes its tests.");
