import type { Runtime } from "node:inspector";
import { Session } from "node:inspector/promises";
import type { Operation } from "./operations.js";
import { time } from "./time.js";

function ownerOf({ url, functionName }: Runtime.CallFrame): string {
  const name = /.*(?:node_modules|packages)\/((?:@[^/]+\/)?[^/]+)/.exec(url)?.[1];
  if (name === "better-sqlite3") return `${name}:${functionName}`;
  return name ?? (url.startsWith("node:") ? "node" : url ? "app" : functionName || "compiled");
}

/** The share of the main thread's samples by package. Native calls into SQLite are listed by method. */
export async function profile(operation: Operation, ms: number): Promise<string> {
  const session = new Session();
  session.connect();
  await session.post("Profiler.enable");
  await session.post("Profiler.start");
  await time(operation, ms);
  const { nodes } = (await session.post("Profiler.stop")).profile;
  session.disconnect();
  const hits = new Map<string, number>();
  let total = 0;
  for (const { callFrame, hitCount = 0 } of nodes) {
    // That is the reset, which is not timed.
    if (operation.reset && callFrame.functionName === "exec") continue;
    const owner = ownerOf(callFrame);
    hits.set(owner, (hits.get(owner) ?? 0) + hitCount);
    total += hitCount;
  }
  const busiest = [...hits].sort(([, a], [, b]) => b - a).slice(0, 6);
  return busiest.map(([owner, count]) => `${owner} ${Math.round((100 * count) / total)}%`).join(", ");
}
