import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join } from "node:path";

const TIMEOUT_MS = 15 * 60_000;

// What npm and pnpm tell their scripts about this checkout, and settings that would point a project at real data.
const NOT_INHERITED =
  /^(npm_(package_|lifecycle_|config_(package|call|local_prefix|loglevel)$)|(NODE_PATH|NODE_ENV|INIT_CWD|DATABASE_URL|SECRET_KEY|ALLOWED_HOSTS|HOST|PORT)$)/i;

/** The environment of someone who has never seen this checkout, though with pnpm. */
export function outsideEnvironment(more: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const path = process.env.PATH?.split(":").filter(
    (folder) => /_npx/.test(folder) || !/node_modules.\.bin/.test(folder),
  );
  return { ...Object.fromEntries(inherited), PATH: path?.join(":"), NO_COLOR: "1", ...more };
}

/** Runs a program in `folder` and gives its output. If it fails, the error has all that it printed. */
export function run(folder: string, [program, ...args]: readonly string[], env?: NodeJS.ProcessEnv): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, env: outsideEnvironment(env), timeout: TIMEOUT_MS, maxBuffer: Infinity };
    execFile(program!, args, options, (error, stdout) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve(stdout);
    }).stdin?.end();
  });
}

export function write(path: string, content: string | object): string {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content, null, 2));
  return dirname(path);
}

/** A folder outside the checkout. It is removed at exit, unless something failed and it is worth a look. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "quintette-release-")));
  process.on("exit", (code) => {
    if (code === 0) rmSync(folder, { recursive: true, force: true });
    else console.error(`The files are kept in ${folder}`);
  });
  return folder;
}

/** Maps `items` with as many at once as there are cores. */
export async function inParallel<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  return results;
}
