import { sqlMigrate } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { defineCommand } from "../cli/command.js";
import { DATABASE_OPTION } from "../cli/migration-options.js";

export default defineCommand({
  description: "Prints the SQL of a migration.",
  positionals: [
    { name: "app", description: "The app's label.", required: true },
    { name: "migration", description: "The migration's name, or the start of it.", required: true },
  ],
  options: { backwards: { type: "boolean", description: "The SQL that unapplies it." }, database: DATABASE_OPTION },
  async run({ project: { apps }, options: { backwards, database }, positionals: [app, name], print }) {
    print(await sqlMigrate({ apps, app: app!, name: name!, backwards, database: getDatabase(database) }));
  },
});
