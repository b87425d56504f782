import { inspectDb } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { defineCommand } from "../cli/command.js";
import { DATABASE_OPTION } from "../cli/migration-options.js";
import { writeOutput } from "../cli/write-output.js";

export default defineCommand({
  description: "Prints models for the tables of a database.",
  positionals: [{ name: "table", description: "Default: all that no other app has a model for.", multiple: true }],
  options: {
    app: { type: "string", description: "The models' app label. Default: the most common start of the tables' names." },
    unmanaged: { type: "boolean", description: "Give the models managed: false." },
    output: { type: "string", description: "A file to write to." },
    database: DATABASE_OPTION,
  },
  async run({ project: { apps }, options, positionals: tables, print }) {
    const source = await inspectDb({ ...options, apps, tables, database: getDatabase(options.database) });
    await writeOutput(options.output, print, (write) => write(source));
  },
});
