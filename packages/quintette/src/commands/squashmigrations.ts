import { squashMigrations } from "@quintette/migrations";
import { defineCommand } from "../cli/command.js";
import { printFile } from "../cli/migration-options.js";

export default defineCommand({
  description: "Writes one migration that does the work of several.",
  positionals: [
    { name: "app", description: "The app's label.", required: true },
    { name: "first", description: "The first migration to replace or, by itself, the last. Default: all of them." },
    { name: "last", description: "The last migration to replace." },
  ],
  options: {
    name: { type: "string", description: "The words after the number in the file's name." },
    dryRun: { type: "boolean", description: "Print the file instead of writing it." },
  },
  async run({ project: { apps }, options, positionals: [app, ...range], print }) {
    const file = await squashMigrations({ ...options, apps, app: app!, from: range.at(-2), to: range.at(-1) });
    printFile(file, options.dryRun ? "Would write" : "Wrote", print);
    print(
      options.dryRun ? `\n${file.source}` : "Keep the files that it replaces until every database has been migrated.",
    );
  },
});
