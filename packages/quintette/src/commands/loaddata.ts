import { loadData } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { defineCommand } from "../cli/command.js";
import { DATABASE_OPTION } from "../cli/migration-options.js";

export default defineCommand({
  description: "Loads fixtures in Django's JSON format, all or nothing.",
  positionals: [
    { name: "fixture", description: "Paths, or names in the apps' fixtures folders.", required: true, multiple: true },
  ],
  options: {
    encoding: { type: "string", description: "For a file in a legacy code page, such as windows-1252." },
    ignorenonexistent: { type: "boolean", description: "Pass over models and fields that do not exist." },
    database: DATABASE_OPTION,
  },
  async run({
    project: { apps },
    options: { encoding, ignorenonexistent: ignoreUnknown, database },
    positionals: fixtures,
    print,
  }) {
    const count = await loadData({
      apps,
      fixtures,
      encoding,
      ignoreUnknown,
      database: getDatabase(database),
      onProgress: print,
    });
    print(`Loaded ${count} row${count === 1 ? "" : "s"}.`);
  },
});
