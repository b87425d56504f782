import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort, mariadbServer, postgresServer, type Server } from "./servers.js";

interface State {
  folder: string;
  postgresPort: number;
  mysqlPort: number;
}

const stateFile = join(import.meta.dirname, "../node_modules/.databases.json");

function servers({ folder, postgresPort, mysqlPort }: State): Record<string, Server> {
  return {
    TEST_POSTGRES_URL: postgresServer(join(folder, "postgres"), postgresPort),
    TEST_MYSQL_URL: mariadbServer(join(folder, "mariadb"), mysqlPort),
  };
}

async function stop(): Promise<void> {
  if (!existsSync(stateFile)) return;
  const state = JSON.parse(readFileSync(stateFile, "utf8")) as State;
  rmSync(stateFile);
  for (const server of Object.values(servers(state))) await server.stop();
  rmSync(state.folder, { recursive: true, force: true });
}

async function start(): Promise<void> {
  await stop();
  const folder = mkdtempSync(join(tmpdir(), "quintette-databases-"));
  chmodSync(folder, 0o755);
  const state = { folder, postgresPort: await freePort(), mysqlPort: await freePort() };
  writeFileSync(stateFile, JSON.stringify(state));
  for (const [variable, server] of Object.entries(servers(state))) {
    await server.start();
    console.log(`export ${variable}=${server.url}`);
  }
}

if (process.argv[2] === "start") await start();
else if (process.argv[2] === "stop") await stop();
else {
  console.error('Usage: eval "$(npm run -s databases -- start)", then npm run databases -- stop');
  process.exitCode = 2;
}
