import cluster from "node:cluster";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
const RESTART_DELAY = 500;

/**
 * Keeps `count` copies of this process serving until a signal comes, and gives the exit code.
 * A worker that ends before it has listened would do so again, so it stops them all.
 */
export function superviseWorkers(
  count: number,
  onReady: (url: string) => void,
  warn: (line: string) => void,
): Promise<number> {
  return new Promise((resolve) => {
    let exitCode: number | undefined;
    let running = 0;
    let listening = 0;

    function stop(code: number): void {
      exitCode ??= code;
      // A message, because Ctrl-C has signalled the workers already and a second signal would cut requests off.
      for (const worker of Object.values(cluster.workers ?? {}))
        if (worker?.isConnected()) worker.send("stop", () => {});
      if (running === 0) resolve(exitCode);
    }

    function fork(): void {
      if (exitCode !== undefined) return;
      running++;
      let hasListened = false;
      const worker = cluster.fork();
      worker.on("message", (message: { servingAt?: string }) => {
        if (!message.servingAt) return;
        hasListened = true;
        if (exitCode !== undefined) stop(exitCode);
        else if (++listening === count) onReady(message.servingAt);
      });
      worker.once("exit", (code, signal) => {
        running--;
        if (exitCode !== undefined || !hasListened) return stop(1);
        warn(`Worker ${worker.process.pid} ended (${signal ?? code}). Starting another.`);
        setTimeout(fork, RESTART_DELAY);
      });
    }

    for (const signal of SIGNALS) process.once(signal, () => stop(0));
    for (let started = 0; started < count; started++) fork();
  });
}
