import assert from "node:assert/strict";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { codeBlocks } from "@quintette/checks/markdown";
import { readManifest, REPOSITORY } from "@quintette/checks/workspace";
import { localCopy } from "./alone.js";
import { run, write } from "./run.js";
import { whileServing } from "./serve.js";

const DRIVER = "better-sqlite3";

/** `--no` keeps npx from fetching a package of that name if the install has left no command. */
export const QUINTETTE = ["npx", "--no", "--", "quintette"];

/** Runs `quintette new` in a folder where Quintette is installed, and gives the project's folder. */
export async function newProject(installation: string, parent: string): Promise<string> {
  const project = join(parent, "mysite");
  await run(installation, [...QUINTETTE, "new", project]);
  return project;
}

/** Installs a new project, with the checkout's better-sqlite3 in place of minutes of compiling. */
export async function installProject(
  project: string,
  install = (): Promise<unknown> => installWithLock(project),
): Promise<void> {
  const manifest = readManifest(project);
  const { [DRIVER]: driver, ...dependencies } = manifest.dependencies ?? {};
  write(join(project, "package.json"), { ...manifest, dependencies });
  await install();
  if (driver) symlinkSync(localCopy(DRIVER)!, join(project, "node_modules", DRIVER));
}

/** `npm ci`, which deploying uses, refuses a lock file that lacks a native module's binary for any platform. */
async function installWithLock(project: string): Promise<void> {
  await npmInstall(project);
  await run(project, ["npm", "ci", "--dry-run", "--ignore-scripts", "--prefer-offline", "--no-audit"]);
}

export function npmInstall(folder: string, ...args: string[]): Promise<string> {
  return run(folder, ["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...args]);
}

/** Runs `npm start`, and checks that each page answers with its text. */
function expectPages(project: string, pages: Record<string, string>): Promise<void> {
  return whileServing(project, ["npm", "start", "--", "--port=0"], async (url) => {
    for (const [path, text] of Object.entries(pages)) {
      const response = await fetch(new URL(path, url));
      const body = await response.text();
      assert(response.ok && body.includes(text), `${path} lacks "${text}". It gave ${response.status}:\n${body}`);
    }
  });
}

/** Checks that a new project serves its pages, compiles and passes its tests. */
export async function checkProject(project: string): Promise<void> {
  await expectPages(project, {
    "/": "mysite",
    "/static/site.css": "body",
    "/accounts/login/": 'type="password"',
    "/admin/": 'type="password"',
  });
  await run(project, ["npm", "run", "typecheck"]);
  await run(project, ["npm", "test"]);
}

// The tutorial's other commands ask questions, run until they are stopped, or need a server of the reader's.
const UNATTENDED = /^(npx quintette (startapp|makemigrations|migrate|check|collectstatic)\b|npm (test|run typecheck))/;

/** Writes the tutorial's files and runs its commands, in their order, up to the part on deploying. */
export async function followTutorial(project: string): Promise<void> {
  const [tutorial] = readFileSync(join(REPOSITORY, "docs/tutorial.md"), "utf8").split(/^## .*Deploy/m);
  for (const { language, code, file } of codeBlocks(tutorial!)) {
    if (file) write(join(project, file), code);
    const commands = language === "sh" ? code.split("\n").filter((line) => UNATTENDED.test(line)) : [];
    for (const command of commands) await run(project, ["sh", "-c", command]);
  }
  await expectPages(project, { "/blog/": "No posts yet" });
}
