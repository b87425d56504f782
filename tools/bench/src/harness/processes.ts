import { type ChildProcessByStdio, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { seedSqlite } from "../blog/sqlite.js";

export type Command = readonly [string, ...string[]];
export type Child = ChildProcessByStdio<Writable, Readable, null>;
export type Environment = Record<string, string>;

export const BENCH = join(import.meta.dirname, "../..");
export const SITE = join(BENCH, "site");
export const CLI = join(BENCH, "../../packages/quintette/bin/quintette.js");

/** The command that runs one of the benchmark's TypeScript files. Workspace packages resolve to their builds. */
export function typescript(file: string, ...args: string[]): Command {
  return [process.execPath, "--import", "tsx", join(BENCH, file), ...args];
}

/** The processes and files of one suite. */
export class Processes {
  readonly folder = mkdtempSync(join(tmpdir(), "quintette-bench-"));
  readonly #children = new Set<Child>();
  #copies = 0;

  constructor() {
    process.on("exit", this.#abandon);
  }

  /** The variables that point a process at a SQLite blog of its own. */
  freshDatabase(): Environment {
    const seed = join(this.folder, "seed.db");
    if (!existsSync(seed)) seedSqlite(seed);
    const file = join(this.folder, `${this.#copies++}.db`);
    copyFileSync(seed, file);
    return { BENCH_DB: file, DATABASE_URL: `sqlite:${file}` };
  }

  /** It starts in the site's folder, where the CLI finds its project. */
  start([program, ...args]: Command, environment: Environment, cwd = SITE): Child {
    const fixed = { TZ: "UTC", NODE_ENV: "production", HOST: "127.0.0.1", PYTHONDONTWRITEBYTECODE: "1" };
    const env = { ...process.env, ...fixed, SECRET_KEY: randomBytes(48).toString("base64url"), ...environment };
    const child = spawn(program, args, { cwd, env, stdio: ["pipe", "pipe", "inherit"] });
    this.#children.add(child);
    return child.on("exit", () => this.#children.delete(child));
  }

  /** Runs a command to its end, and gives what it printed. */
  async run(command: Command, environment: Environment, cwd?: string): Promise<string> {
    const child = this.start(command, environment, cwd);
    const [output] = await Promise.all([child.stdout.setEncoding("utf8").toArray(), once(child, "exit")]);
    if (child.exitCode !== 0) throw new Error(`This failed: ${command.join(" ")}\n${output.join("")}`);
    return output.join("");
  }

  /** Ends the processes that are running. */
  async stop(): Promise<void> {
    const exits = [...this.#children].map((child) => once(child, "exit"));
    for (const child of this.#children) child.kill();
    await Promise.all(exits);
  }

  async close(): Promise<void> {
    await this.stop();
    this.#abandon();
    process.off("exit", this.#abandon);
  }

  readonly #abandon = (): void => {
    for (const child of this.#children) child.kill();
    rmSync(this.folder, { recursive: true, force: true });
  };
}

/** Gives the function that sends a child a line of JSON and reads the line that it answers with. */
export function conversation(name: string, child: Child): <Answer>(question: object) => Promise<Answer> {
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  // A child that has stopped is reported below, by name.
  child.stdin.on("error", () => undefined);
  return async <Answer>(question: object) => {
    child.stdin.write(`${JSON.stringify(question)}\n`);
    const line = await lines.next();
    if (line.done) throw new Error(`${name} stopped.`);
    return JSON.parse(line.value) as Answer;
  };
}
