import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { relative } from "node:path";
import { defineStandaloneCommand } from "../cli/command.js";
import { requireRoot } from "../project/load.js";
import { ADDRESS_OPTIONS, address, exportAddress } from "../server/address.js";
import { watchCode } from "../server/watch.js";

const SETTLE_MS = 100;
const PATIENCE_MS = 2000;

async function stop(server: ChildProcess): Promise<void> {
  if (server.exitCode !== null || server.signalCode !== null) return;
  server.removeAllListeners("exit").kill();
  const deadline = setTimeout(() => server.kill("SIGKILL"), PATIENCE_MS);
  await once(server, "exit");
  clearTimeout(deadline);
}

export default defineStandaloneCommand({
  description: "Serves the site with debug pages, and restarts it when its code changes.",
  options: ADDRESS_OPTIONS,
  async run({ options, print, warn }) {
    const root = requireRoot();
    exportAddress(options);
    address();
    const launch = (): ChildProcess =>
      spawn(process.execPath, [...process.execArgv, process.argv[1]!, "start"], {
        stdio: "inherit",
        env: { ...process.env, NODE_ENV: "development" },
      }).on("exit", (code) => code && warn("The server stopped. It will start again when a file changes."));

    let server = Promise.resolve(launch());
    let settling: NodeJS.Timeout | undefined;
    const unwatch = watchCode(root, (file) => {
      clearTimeout(settling);
      settling = setTimeout(() => {
        print(`${relative(root, file)} changed. Restarting.`);
        server = server.then(stop).then(launch);
      }, SETTLE_MS);
    });

    await Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    unwatch();
    clearTimeout(settling);
    await stop(await server);
  },
});
