import type { Operation } from "./operations.js";
import type { Timing } from "./protocol.js";

/** Runs an operation for `ms` milliseconds, in batches long enough for the clocks' own cost to vanish. */
export async function time(operation: Operation, ms: number): Promise<Timing> {
  let [turns, cpu, wall] = [0, 0, 0];
  for (let batch = 1; wall < ms;) {
    operation.reset?.();
    const usage = process.cpuUsage();
    const started = performance.now();
    for (let index = 0; index < batch; index++) {
      const result = operation.run(turns++) as PromiseLike<unknown> | undefined;
      if (result?.then) await result;
    }
    const took = performance.now() - started;
    const { user, system } = process.cpuUsage(usage);
    wall += took;
    cpu += user + system;
    if (!operation.reset && took < 10) batch *= 2;
  }
  operation.reset?.();
  return { cpu: cpu / turns, wall: (wall * 1000) / turns };
}
