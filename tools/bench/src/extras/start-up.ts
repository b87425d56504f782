import { join } from "node:path";
import type { Run } from "../harness/compare.js";
import { BENCH, CLI } from "../harness/processes.js";
import { figure, median } from "../harness/report.js";

/** The time that `quintette check` takes on the sample blog, from the start of the process to its end. */
export async function measureStartUp({ processes, rounds }: Run): Promise<void> {
  const database = { DATABASE_URL: `sqlite:${join(processes.folder, "blog.db")}` };
  const times: number[] = [];
  for (let round = 0; round <= rounds; round++) {
    const started = performance.now();
    await processes.run([process.execPath, CLI, "check"], database, join(BENCH, "../../apps/blog"));
    times.push(performance.now() - started);
  }
  // The first run may have to compile the project's TypeScript, which later ones find in a cache.
  const [first, ...later] = times as [number, ...number[]];
  const summary = `best ${figure(Math.min(...later))} ms, median ${figure(median(later))} ms`;
  console.log(`quintette check on apps/blog: ${summary}, first run ${figure(first)} ms.`);
}
