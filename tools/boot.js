// The root scripts run through this file, so that a fresh clone needs only Node and npm.
// It is JavaScript because it runs before anything is installed.
import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { clearInterval, setInterval } from "node:timers";

const root = join(import.meta.dirname, "..");
const blog = join(root, "apps/blog");
const cli = join(root, "packages/quintette/bin/quintette.js");
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/**
 * Runs a program, and ends this process with its exit code if it fails. Output that is piped is shown only then.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} [options]
 * @returns {Promise<void>}
 */
async function run(command, args, options) {
  const child = spawn(command, args, { cwd: root, stdio: "inherit", ...options });
  /** @type {Buffer[]} */
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => output.push(chunk));
  /** @type {(signal: NodeJS.Signals) => void} */
  const forward = (signal) => void child.kill(signal);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  /** @type {number} */
  const code = await new Promise((resolve, reject) => child.on("error", reject).on("close", (c) => resolve(c ?? 1)));
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (code === 0) return;
  await new Promise((resolve) => process.stderr.write(Buffer.concat(output), resolve));
  process.exit(code);
}

/** @type {(args: string[], stdio: import("node:child_process").StdioOptions) => Promise<void>} */
const runPnpm = (args, stdio) =>
  run("npx", ["--yes", "-p", packageManager, "--", "pnpm", ...args], {
    stdio,
    shell: process.platform === "win32",
    // Under `npm run -s`, pnpm would inherit the silence and fail without a word.
    env: {
      TURBO_TELEMETRY_DISABLED: "1",
      TURBO_NO_UPDATE_NOTIFIER: "1",
      ...process.env,
      npm_config_loglevel: undefined,
    },
  });

/**
 * Progress goes to standard error, which keeps a command's own output fit for a pipe.
 * @type {(...args: string[]) => Promise<void>}
 */
const pnpm = (...args) => runPnpm(args, ["ignore", 2, 2]);

/**
 * Runs a program that calls pnpm itself.
 * @type {(...args: string[]) => Promise<void>}
 */
const withPnpm = (...args) => runPnpm(["exec", ...args], "inherit");

/** @type {(task: string) => Promise<void>} */
const turbo = (task) =>
  runPnpm(
    ["exec", "turbo", "run", task, "--output-logs=errors-only", "--concurrency=100%"],
    ["ignore", "pipe", "pipe"],
  );

/** @type {(name: string, args: string[]) => Promise<void>} */
const releaseTool = (name, args) => withPnpm("node", "--import", "tsx", `tools/release/src/${name}.ts`, ...args);

/** @type {(file: string, ...args: string[]) => Promise<void>} */
const node = (file, ...args) => run(process.execPath, [file, ...args]);

/** @type {(file: string, ...args: string[]) => Promise<void>} */
const typescript = (file, ...args) => run(process.execPath, ["--import", "tsx", file, ...args]);

/** @type {(...args: string[]) => Promise<void>} */
const quintette = (...args) => run(process.execPath, [cli, ...args], { cwd: blog });

/** @returns {Promise<void>} */
async function install() {
  const stamp = join(root, "node_modules/.installed");
  const wanted = createHash("sha256")
    .update(readFileSync(join(root, "pnpm-lock.yaml")))
    .digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  console.error("Installing dependencies. The first time this may compile SQLite, which takes up to three minutes.");
  // Its summary would list the root's dependencies as removed, since .pnpmfile.cjs hides them.
  await pnpm("install", "--frozen-lockfile", "--prod=false", "--loglevel=warn");
  writeFileSync(stamp, wanted);
}

/**
 * Declarations are most of a build's time, and running the blog needs none.
 * @param {"build" | "build:js"} [task]
 * @returns {Promise<void>}
 */
async function build(task = "build") {
  // Even from its cache a build rewrites `dist`, so scripts that run side by side must leave it out.
  if (process.env.SKIP_BUILD) return;
  if (!existsSync(join(root, "packages/quintette/dist"))) console.error("Building the packages.");
  await turbo(task);
}

/** @returns {void} */
function explainSkippedTests() {
  const { TEST_POSTGRES_URL, TEST_MYSQL_URL, TEST_CHROMIUM } = process.env;
  if (!TEST_POSTGRES_URL || !TEST_MYSQL_URL) {
    console.error('Tests on database servers were skipped. Turn them on: eval "$(npm run -s databases -- start)"');
  }
  if (!TEST_CHROMIUM) console.error("Browser tests were skipped. Turn them on: export TEST_CHROMIUM=$(which chromium)");
}

/** @type {Record<string, (args: string[]) => Promise<void>>} */
const tasks = {
  build: () => build(),
  async start(args) {
    await build("build:js");
    await quintette("migrate");
    await quintette("setup");
    await quintette("start", ...args);
  },
  async test(args) {
    await build();
    await node("node_modules/vitest/vitest.mjs", "run", ...args);
    explainSkippedTests();
  },
  async quintette(args) {
    await build("build:js");
    // A new project belongs where the command was typed, and not in the blog.
    if (args[0] === "new") await run(process.execPath, [cli, ...args], { cwd: process.env.INIT_CWD });
    else await quintette(...args);
  },
  async conformance(args) {
    await build("build:js");
    await typescript("tools/conformance/src/cli.ts", ...args);
  },
  async bench(args) {
    await build("build:js");
    await typescript("tools/bench/src/cli.ts", ...args);
  },
  databases: (args) => typescript("tools/test-support/src/databases-cli.ts", ...args),
  async lint() {
    await build();
    await node("node_modules/prettier/bin/prettier.cjs", "--check", "--log-level=warn", ".");
    await typescript("tools/checks/src/imports-cli.ts");
    await run(process.execPath, ["--max-old-space-size=8192", "node_modules/eslint/bin/eslint.js", "--max-warnings=0"]);
  },
  async typecheck() {
    await build();
    await turbo("typecheck");
    console.error("The source has no type errors.");
  },
  format: () => node("node_modules/prettier/bin/prettier.cjs", "--write", "--log-level=warn", "."),
  changeset: (args) => withPnpm("changeset", ...args),
  async "check:docs"(args) {
    await build();
    await typescript("tools/checks/src/docs-cli.ts", ...args);
  },
  async "check:api"(args) {
    await build();
    await typescript("tools/checks/src/api-cli.ts", ...args);
  },
  async "check:packages"(args) {
    await build();
    await releaseTool("check-packages", args);
  },
  "check:git": (args) => releaseTool("check-git", args),
  "release:rehearse": (args) => releaseTool("rehearse", args),
  "release:version": () => withPnpm("changeset", "version"),
  async "release:publish"() {
    await build();
    await withPnpm("changeset", "publish");
  },
};

const [name = "", ...args] = process.argv.slice(2);
const task = tasks[name];
if (!task) throw new Error(`There is no task "${name}". Tasks: ${Object.keys(tasks).join(", ")}.`);
// A signal sent to npm reaches only the shell that it starts. When that ends, so must the server.
const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, "SIGTERM");
}, 500).unref();
await install();
await task(args);
