import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { temporaryFolder } from "@quintette/test-support";
import { expect, onTestFinished } from "vitest";

const home = join(import.meta.dirname, "../..");

/** A project on disk whose imports lead to the built packages, as an installed one's would. */
export function projectFolder(files) {
  const root = temporaryFolder();
  mkdirSync(join(root, "node_modules"));
  symlinkSync(home, join(root, "node_modules/quintette"));
  symlinkSync(join(home, "node_modules/@quintette"), join(root, "node_modules/@quintette"));
  for (const [name, content] of Object.entries({ "package.json": '{ "type": "module" }', ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content as string | Buffer);
  }
  return root;
}

/** Starts the CLI. `output` grows as it prints, and it is ended with the test. */
export function launch(cwd, args, env = {}) {
  const { PATH, NODE_OPTIONS } = process.env;
  const child = spawn(process.execPath, [join(home, "bin/quintette.js"), ...args], {
    cwd,
    env: { PATH, NODE_OPTIONS, ...env },
  });
  const running = {
    child,
    output: "",
    exited: once(child, "close").then(([code]) => code),
    async until(pattern) {
      await expect.poll(() => running.output, { timeout: 50_000 }).toMatch(pattern);
      return pattern.exec(running.output);
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (running.output += chunk));
  onTestFinished(async () => {
    child.kill();
    await running.exited;
  });
  return running;
}

/** Runs the CLI to its end. */
export async function quintette(cwd, args, env = {}, input = "") {
  const running = launch(cwd, args, env);
  running.child.stdin.end(input);
  return { code: await running.exited, output: running.output };
}
