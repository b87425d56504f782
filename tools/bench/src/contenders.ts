// Who runs in each suite. The first of each is the floor.
import { join } from "node:path";
import type { Contender } from "./harness/compare.js";
import { django } from "./harness/machine.js";
import { BENCH, CLI, typescript } from "./harness/processes.js";

type Contenders = Record<string, Contender>;

function program(file: string, ...args: string[]): Contender {
  const usesPeers = [file, ...args].some((each) => each.startsWith("peers/"));
  return { command: () => typescript(file, ...args), needs: usesPeers ? ["peers"] : [] };
}

const worker = (file: string): Contender => program("src/worker/main.ts", file);

function peerWorkers(folder: string, names: string[]): Contenders {
  return Object.fromEntries(names.map((name) => [name, worker(`peers/${folder}/${name}.ts`)]));
}

function peerStack(server: string, orm: string, templates: string): Contenders {
  const files = [`peers/servers/${server}.ts`, `peers/orm/${orm}.ts`, `peers/templates/${templates}.ts`] as const;
  return { [`${server}+${orm}+${templates}`]: program(...files) };
}

const djangoWorker: Contender = {
  command: () => [django()!.python, join(BENCH, "django/worker.py")],
  needs: ["django"],
};

function gunicorn(...args: string[]): Contender {
  const options = ["--chdir", join(BENCH, "django"), "--log-level", "error", "-w", "1", ...args];
  return {
    command: (port) => [django()!.python, "-m", "gunicorn", ...options, "-b", `127.0.0.1:${port}`, "project"],
    needs: ["django", "gunicorn"],
  };
}

const quintetteServer: Contender = {
  prepare: [process.execPath, CLI, "migrate"],
  command: () => [process.execPath, CLI, "start"],
};

export const scale: Contenders = { floor: worker("src/floor/orm.ts"), quintette: worker("site/orm.ts") };

export const orm: Contenders = {
  ...scale,
  "raw-uncached": worker("src/floor/orm-uncached.ts"),
  ...peerWorkers("orm", ["kysely", "drizzle", "drizzle-prepared", "mikro", "lucid"]),
  django: djangoWorker,
};

export const postgres: Contenders = {
  floor: worker("src/floor/postgres.ts"),
  quintette: worker("site/orm.ts"),
  ...peerWorkers("postgres", ["drizzle", "drizzle-prepared"]),
};

export const templates: Contenders = {
  floor: worker("src/floor/templates.ts"),
  quintette: worker("site/templates.ts"),
  ...peerWorkers("templates", ["eta", "nunjucks", "liquid", "edge"]),
  django: djangoWorker,
};

export const web: Contenders = { standard: worker("src/floor/web.ts") };

export const page: Contenders = {
  floor: program("src/floor/server.ts", "src/floor/orm.ts", "src/floor/templates.ts"),
  quintette: quintetteServer,
  ...peerStack("fastify", "drizzle-prepared", "eta"),
  ...peerStack("fastify", "drizzle", "eta"),
  ...peerStack("express", "mikro", "nunjucks"),
  ...peerStack("express", "lucid", "edge"),
  django: gunicorn(),
  // Django's default is to connect anew for each request.
  "django-reconnecting": gunicorn("-e", "CONN_MAX_AGE=0"),
};

export const plain: Contenders = {
  floor: program("src/floor/server.ts"),
  quintette: quintetteServer,
  fastify: program("peers/servers/fastify.ts"),
  hono: program("peers/servers/hono.ts"),
  express: program("peers/servers/express.ts"),
  "node+Request": program("src/floor/web-server.ts", "request"),
  "node+Request+Response": program("src/floor/web-server.ts"),
  django: gunicorn(),
};
