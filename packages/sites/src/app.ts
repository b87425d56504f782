import type { MigratedApp } from "@quintette/migrations";
import type { Database } from "@quintette/models";
import initial from "./migrations/0001_initial.js";
import { Site } from "./site.js";

async function createDefaultSite({ database }: { database: Database }): Promise<void> {
  const sites = Site.objects.using(database.alias);
  if (await sites.exists()) return;
  // Letting the database choose the key moves its counter past 1, which inserting that key would not do everywhere.
  const { id } = await sites.create({ domain: "example.com", name: "example.com" });
  if (id !== 1) await sites.filter({ id }).update({ id: 1 });
}

/**
 * The app that brings the `Site` table. After `migrate`, an empty table gets the site `example.com`, with the id 1.
 *
 * @example
 * defineProject({ apps: [sitesApp, blogApp], routes });
 */
export const sitesApp: MigratedApp = {
  label: "sites",
  models: [Site],
  migrations: { "0001_initial": initial },
  afterMigrate: createDefaultSite,
};
