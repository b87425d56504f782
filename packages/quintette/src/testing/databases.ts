import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { connect, type Router } from "@quintette/models";
import type { ProjectConfig } from "../project/config.js";
import { databaseConfigs } from "../project/databases.js";

type DatabaseSettings = Pick<ProjectConfig, "database" | "databases" | "routers">;

/** Empty stand-ins for a project's databases. The project's own are never opened. */
export interface TestDatabases {
  settings: DatabaseSettings;
  /** The aliases that have tables of their own. */
  aliases: string[];
  drop(): Promise<void>;
}

async function onServer(server: string, statement: string): Promise<void> {
  const database = connect(server, { alias: "quintette/testing" });
  await database.script(statement).finally(() => database.close());
}

/** A replica could not see what a test has written but not committed, so its reads go to the default database. */
function withoutReplicas(routers: readonly Router[], aliases: readonly string[]): Router[] {
  const dbForRead: Router["dbForRead"] = (...args) => {
    const chosen = routers.map((router) => router.dbForRead?.(...args)).find(Boolean);
    return chosen && !aliases.includes(chosen) ? "default" : chosen;
  };
  return routers.length > 0 ? [{ dbForRead }, ...routers] : [];
}

/** Makes the databases as files in `folder` or, given the URL of a server, as new databases there. */
export async function createTestDatabases(
  config: ProjectConfig,
  folder: string,
  server?: string,
): Promise<TestDatabases> {
  const { apps, routers = [] } = config;
  const configured = databaseConfigs(config);
  const migrates = (alias: string, label: string): boolean =>
    routers.map((router) => router.allowMigrate?.(alias, label)).find((answer) => answer !== undefined) ?? true;
  const aliases = Object.keys(configured).filter(
    (alias) => alias === "default" || apps.some(({ label }) => migrates(alias, label)),
  );

  const names: string[] = [];
  const urls: Record<string, string> = {};
  for (const alias of aliases) {
    const name = `test_quintette_${randomBytes(6).toString("hex")}`;
    urls[alias] = `sqlite:${join(folder, name)}`;
    if (!server || server.startsWith("sqlite:")) continue;
    await onServer(server, `create database ${name}`);
    names.push(name);
    urls[alias] = Object.assign(new URL(server), { pathname: `/${name}` }).href;
  }
  const { default: database, ...databases } = Object.fromEntries(
    Object.keys(configured).map((alias) => [alias, urls[alias] ?? urls.default!]),
  );
  return {
    settings: { database, databases, routers: withoutReplicas(routers, aliases) },
    aliases,
    async drop() {
      for (const name of names) await onServer(server!, `drop database ${name}`);
    },
  };
}
