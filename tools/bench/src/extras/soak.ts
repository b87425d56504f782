import { Agent, get } from "node:http";
import type { Run } from "../harness/compare.js";
import { CLI, conversation, typescript } from "../harness/processes.js";
import { figure, table } from "../harness/report.js";

const REQUESTS = 200_000;
const STEP = 20_000;
const CONNECTIONS = 16;

type Report = NodeJS.MemoryUsage & { url: string };

/** No two requests are alike, so that anything kept by address, query or cookie would pile up. */
function visit(url: string, agent: Agent, turn: number): Promise<void> {
  const paths = [`/?page=${1 + ((turn >> 2) % 50)}`, `/?page=x${turn}`, `/plain?n=${turn}`, `/missing/${turn}`];
  const path = paths[turn % paths.length]!;
  const expected = path.startsWith("/missing") ? 404 : 200;
  const headers = { cookie: `sessionid=${String(turn).padStart(32, "a")}` };
  return new Promise((resolve, reject) => {
    get(url + path, { agent, headers }, (response) => {
      if (response.statusCode !== expected) reject(new Error(`${path} gave the status ${response.statusCode}.`));
      response.resume().on("end", resolve);
    }).on("error", reject);
  });
}

/** The server's memory over 200,000 requests. */
export async function measureSoak({ processes }: Run): Promise<void> {
  const database = processes.freshDatabase();
  await processes.run([process.execPath, CLI, "migrate"], database);
  const [node, ...args] = typescript("site/watched-server.ts");
  const ask = conversation("The server", processes.start([node, "--expose-gc", ...args], database));
  const { url } = await ask<Report>({});
  const agent = new Agent({ keepAlive: true });
  const rows: string[][] = [];
  for (let sent = 0, goal = STEP; goal <= REQUESTS; goal += STEP) {
    const visitors = Array.from({ length: CONNECTIONS }, async () => {
      while (sent < goal) await visit(url, agent, sent++);
    });
    await Promise.all(visitors);
    const { heapUsed, rss } = await ask<Report>({});
    rows.push([sent, heapUsed / 2 ** 20, rss / 2 ** 20].map(figure));
  }
  agent.destroy();
  console.log(table(["requests", "live heap, MB", "resident, MB"], rows));
}
