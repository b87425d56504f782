import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { write } from "./run.js";
import { whileServing } from "./serve.js";
import { npmInstall } from "./starter.js";

// Installed on demand, so that it adds nothing to a contributor's first install.
const VERDACCIO = "verdaccio@6.8.0";

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), "close");
  return port;
}

/**
 * Runs `work` beside an empty registry on 127.0.0.1, which asks no other registry for anything. `work` gets the
 * environment that points npm and pnpm at it.
 */
export async function withRegistry(folder: string, work: (env: NodeJS.ProcessEnv) => Promise<void>): Promise<void> {
  write(join(folder, "package.json"), {});
  await npmInstall(folder, VERDACCIO);
  // JSON is YAML too.
  write(join(folder, "config.yaml"), {
    listen: `127.0.0.1:${await freePort()}`,
    storage: "storage",
    auth: { htpasswd: { file: "htpasswd" } },
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", format: "pretty", level: "info" },
  });
  await whileServing(folder, ["node_modules/.bin/verdaccio", "--config", "config.yaml"], async (url) => {
    // In place of the user's own file, whose tokens and scoped registries must play no part. Clients insist on a token.
    const userconfig = join(folder, "npmrc");
    write(userconfig, `@quintette:registry=${url}\n${url.replace("http:", "")}:_authToken=rehearsal\n`);
    await work({
      npm_config_registry: url,
      npm_config_userconfig: userconfig,
      npm_config_cache: join(folder, "cache"),
    });
  });
}
