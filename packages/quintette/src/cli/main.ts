import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { UsageError } from "../errors.js";
import { findRoot, loadProject } from "../project/load.js";
import type { Project } from "../project/project.js";
import { unknownName } from "../suggest.js";
import { readArguments, type Signature } from "./arguments.js";
import { BUILT_IN_COMMANDS } from "./built-in-commands.js";
import type { Command } from "./command.js";
import { commandHelp, overview } from "./help.js";
import { describeFailure } from "./report.js";

const print = (line = ""): void => void process.stdout.write(`${line}\n`);
const warn = (line: string): void => void process.stderr.write(`${line}\n`);

function version(): string {
  const manifest = createRequire(import.meta.url).resolve("quintette/package.json");
  return (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}

async function dispatch([name = "help", ...args]: string[], open: () => Promise<Project>): Promise<number | void> {
  const appCommands = async (): Promise<Record<string, Command>> => {
    const apps = findRoot() ? (await open()).apps : [];
    // As with templates, the earlier app wins.
    return Object.fromEntries(apps.toReversed().flatMap((app) => Object.entries(app.commands ?? {})));
  };
  if (name === "--version") return print(version());
  if (["help", "--help", "-h"].includes(name)) {
    if (args[0]) return dispatch([args[0], "--help"], open);
    const builtIn: Record<string, Signature> = {};
    for (const [each, load] of Object.entries(BUILT_IN_COMMANDS)) builtIn[each] = (await load()).default;
    return print(overview({ ...builtIn, ...(await appCommands()), ...builtIn }));
  }

  const fromApps = Object.hasOwn(BUILT_IN_COMMANDS, name) ? undefined : await appCommands();
  if (fromApps && !Object.hasOwn(fromApps, name)) {
    throw new UsageError(unknownName("command", name, Object.keys({ ...BUILT_IN_COMMANDS, ...fromApps })));
  }
  const command = fromApps?.[name] ?? (await BUILT_IN_COMMANDS[name]!()).default;
  if (args.includes("--help") || args.includes("-h")) return print(commandHelp(name, command));

  const interactive = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  const context = { ...readArguments(command, args), interactive, print, warn };
  if ("standalone" in command) return command.run({ ...context, openProject: open });
  return command.run({ ...context, project: await open() });
}

/** Runs the CLI, and gives its exit code: 0 for success, 1 for a failure, 2 for a wrong command line. */
export async function main(args: string[]): Promise<number> {
  let project: Project | undefined;
  // A reader such as `head` may leave early, which is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    return (await dispatch(args, async () => (project ??= await loadProject()))) ?? 0;
  } catch (error) {
    warn(describeFailure(error));
    return error instanceof UsageError ? 2 : 1;
  } finally {
    await project?.close();
    // A worker's channel to the primary would keep it alive.
    process.channel?.unref();
  }
}
