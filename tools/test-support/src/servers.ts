import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** A throw-away database server on 127.0.0.1. It keeps its data between `stop` and `start`. */
export interface Server {
  url: string;
  start(): Promise<void>;
  stop(): Promise<void>;
}

const isRoot = process.getuid?.() === 0;

/** A port on 127.0.0.1 that nothing listens on. */
export async function freePort(): Promise<number> {
  const probe = createServer();
  await new Promise<void>((resolve) => probe.listen(0, "127.0.0.1", resolve));
  const { port } = probe.address() as AddressInfo;
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

function run(command: string, args: string[], input?: Buffer): Buffer {
  return execFileSync(command, args, { cwd: "/", input, stdio: "pipe", maxBuffer: 1 << 26 });
}

async function until(condition: () => boolean, what: string): Promise<void> {
  for (let tries = 0; !condition(); tries++) {
    if (tries === 600) throw new Error(`Waited a minute for ${what}.`);
    await sleep(100);
  }
}

function postgresTool(name: string, args: string[]): void {
  // Debian keeps the server's programs off the PATH.
  const debian = "/usr/lib/postgresql";
  const version = existsSync(debian) ? readdirSync(debian).sort().at(-1) : undefined;
  const command = version ? join(debian, version, "bin", name) : name;
  if (isRoot) run("runuser", ["-u", "postgres", "--", command, ...args]);
  else run(command, args);
}

/** PostgreSQL with its files in `folder`, which the `postgres` user must be able to reach when run as root. */
export function postgresServer(folder: string, port: number): Server {
  const data = join(folder, "data");
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off -c max_connections=300`;
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    start() {
      if (!existsSync(data)) {
        mkdirSync(folder, { recursive: true });
        if (isRoot) run("chown", ["postgres", folder]);
        postgresTool("initdb", ["-D", data, "-U", "postgres", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "-N"]);
      }
      return Promise.resolve(postgresTool("pg_ctl", ["-D", data, "-l", join(folder, "log"), "-o", settings, "start"]));
    },
    stop() {
      if (existsSync(join(data, "postmaster.pid"))) postgresTool("pg_ctl", ["-D", data, "-m", "fast", "stop"]);
      return Promise.resolve();
    },
  };
}

/** MariaDB with its files in `folder` and named time zones loaded. */
export function mariadbServer(folder: string, port: number): Server {
  const data = join(folder, "data");
  const pidFile = join(folder, "pid");
  const common = [
    "--no-defaults",
    `--datadir=${data}`,
    "--innodb-log-file-size=32M",
    ...(isRoot ? ["--user=root"] : []),
  ];
  const client = ["--no-defaults", "--host=127.0.0.1", `--port=${port}`, "--user=root", "mysql"];
  return {
    url: `mysql://root@127.0.0.1:${port}/mysql`,
    async start() {
      const isNew = !existsSync(data);
      if (isNew) {
        mkdirSync(folder, { recursive: true });
        run("mariadb-install-db", [...common, "--auth-root-authentication-method=normal", "--skip-test-db"]);
      }
      const settings = [
        `--port=${port}`,
        "--bind-address=127.0.0.1",
        `--socket=${join(folder, "socket")}`,
        `--pid-file=${pidFile}`,
        `--log-error=${join(folder, "log")}`,
        "--character-set-server=utf8mb4",
        "--innodb-flush-log-at-trx-commit=0",
        "--debug-no-sync",
        "--max-connections=300",
      ];
      const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
      spawn("mariadbd", [...common, ...settings], { detached: true, stdio: "ignore", env }).unref();
      await until(() => existsSync(pidFile), `MariaDB to start (see ${join(folder, "log")})`);
      if (isNew) run("mariadb", client, run("mariadb-tzinfo-to-sql", ["/usr/share/zoneinfo"]));
    },
    async stop() {
      if (!existsSync(pidFile)) return;
      process.kill(Number(readFileSync(pidFile, "utf8")));
      await until(() => !existsSync(pidFile), "MariaDB to stop");
    },
  };
}
