// Makes `npm install git+…` of this repository work. The root manifest links each package to a folder under `built/`,
// and this fills those folders in npm's temporary clone. See docs/releasing.md.
import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

// npm sets this in that clone only. An install in a checkout has nothing to do here.
if (!process.env._PACOTE_NO_PREPARE_) process.exit(0);

const root = join(import.meta.dirname, "../..");

/** @type {(folder: string) => Record<string, any>} */
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** @type {(command: string) => void} */
const pnpm = (command) =>
  void execSync(`npx --yes -p ${manifestOf(root).packageManager} -- pnpm ${command}`, {
    cwd: root,
    stdio: "inherit",
    // npm installs here with --force, which pnpm would take as a wish for the binaries of every platform.
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_force: undefined },
  });

// Without scripts, since a build needs no compiled SQLite.
pnpm(
  'install --frozen-lockfile --prod=false --ignore-scripts --filter . --filter "./packages/*" --filter ./tools/config',
);
pnpm("exec turbo run build --output-logs=errors-only --concurrency=100%");
await import("./record-origin.js");

for (const id of readdirSync(join(root, "packages"))) {
  const [from, to] = [join(root, "packages", id), join(root, "built", id)];
  // The root manifest has the dependencies. Left here, npm would try to fetch them, `workspace:` ranges and all.
  const { dependencies, devDependencies, peerDependencies, peerDependenciesMeta, scripts, ...manifest } =
    manifestOf(from);
  rmSync(to, { recursive: true, force: true });
  mkdirSync(to, { recursive: true });
  for (const name of manifest.files) cpSync(join(from, name), join(to, name), { recursive: true });
  writeFileSync(join(to, "package.json"), JSON.stringify(manifest, null, 2));
}
