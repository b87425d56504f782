// What this machine has of the things that a run needs beyond Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { BENCH, type Command } from "./processes.js";

export type Need = "peers" | "django" | "gunicorn" | "wrk" | "linux" | "postgres";

function once<T>(find: () => T): () => T {
  let found: { value: T } | undefined;
  return () => (found ??= { value: find() }).value;
}

function outputOf(program: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(program, args, { cwd: "/", encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** The first Python that has Django. */
export const django = once((): { python: string; version: string } | undefined => {
  for (const python of process.env.PYTHON ? [process.env.PYTHON] : ["python3", "/usr/bin/python3"]) {
    const version = outputOf(python, "-c", "import django; print(django.__version__)");
    if (version) return { python, version };
  }
  return undefined;
});

function installPeers(): boolean {
  const folder = join(BENCH, "peers");
  const stamp = join(folder, "node_modules/.installed");
  const manifest = readFileSync(join(folder, "package.json"), "utf8");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return true;
  console.error("Installing the peers in tools/bench/peers.");
  const flags = "--ignore-scripts --legacy-peer-deps --no-package-lock --no-audit --no-fund --loglevel=error";
  const command = `npm install --prefix . ${flags}`;
  if (spawnSync(command, { cwd: folder, shell: true, stdio: ["ignore", 2, 2] }).status !== 0) return false;
  // Without a copy of their own, the peers find the workspace's compiled one, so every contender has the same SQLite.
  rmSync(join(folder, "node_modules/better-sqlite3"), { recursive: true, force: true });
  writeFileSync(stamp, manifest);
  return true;
}

const NEEDS: Record<Need, { met: () => boolean; otherwise: string }> = {
  peers: { met: once(installPeers), otherwise: "the peers could not be installed; see npm's error above" },
  django: { met: () => Boolean(django()), otherwise: "no Python with Django was found; set PYTHON to one" },
  gunicorn: {
    met: once(() => outputOf(django()!.python, "-c", "import gunicorn") !== undefined),
    otherwise: "the Python that has Django has no gunicorn",
  },
  wrk: { met: once(() => !spawnSync("wrk", ["--version"]).error), otherwise: "wrk is not installed" },
  linux: { met: () => process.platform === "linux", otherwise: "it reads /proc, which only Linux has" },
  postgres: {
    met: () => Boolean(process.env.TEST_POSTGRES_URL),
    otherwise: 'TEST_POSTGRES_URL is not set; run: eval "$(npm run -s databases -- start)"',
  },
};

/** Whether the needs are met. If one is not, it says what is left out and why. */
export function canRun(what: string, needs: readonly Need[] = []): boolean {
  const unmet = needs.find((need) => !NEEDS[need].met());
  if (unmet) console.log(`Left out ${what}: ${NEEDS[unmet].otherwise}.`);
  return !unmet;
}

const canPin = once(() => ["0", "1"].every((core) => outputOf("taskset", "-c", core, "true") !== undefined));

/** Keeps a command on one core, where the machine allows it. */
export function pinned(core: 0 | 1, command: Command): Command {
  return canPin() ? ["taskset", "-c", String(core), ...command] : command;
}

export function describeMachine(): string {
  const cores = cpus();
  const hardware = `${cores.length} cores of ${cores[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const parts = [hardware, `Node ${process.versions.node}`, django() ? `Django ${django()?.version}` : "no Django"];
  return `${parts.join(", ")}.${canPin() ? "" : " Servers are not kept on one core: that takes taskset and two cores."}`;
}
