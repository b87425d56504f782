import { spawn } from "node:child_process";
import { once } from "node:events";
import { outsideEnvironment } from "./run.js";

const PATIENCE_MS = 180_000;

/** Starts a server, waits until it prints its address on 127.0.0.1, hands that to `work`, and stops the server. */
export async function whileServing(
  folder: string,
  [program, ...args]: readonly string[],
  work: (url: string) => Promise<void>,
): Promise<void> {
  // In a process group of its own, since npm puts a shell between itself and the server.
  const server = spawn(program!, args, { cwd: folder, env: outsideEnvironment(), detached: true });
  const closed = once(server, "close");
  const stop = (): void => void (server.exitCode === null && process.kill(-server.pid!, "SIGTERM"));
  const interrupt = (): never => process.exit(130);
  process.once("SIGINT", interrupt).once("exit", stop);
  try {
    const url = await new Promise<string>((resolve, reject) => {
      let output = "";
      const read = (chunk: Buffer): void => {
        output += chunk.toString();
        const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(output);
        if (address) resolve(address[0]);
      };
      const fail = (): void => reject(new Error(`${[program, ...args].join(" ")} did not start:\n${output}`));
      server.stdout.on("data", read);
      server.stderr.on("data", read);
      closed.then(fail, reject);
      setTimeout(fail, PATIENCE_MS).unref();
    });
    await work(url);
  } finally {
    process.off("SIGINT", interrupt).off("exit", stop);
    stop();
    await closed;
  }
}
