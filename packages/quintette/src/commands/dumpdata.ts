import { dumpData, MigrationError } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { defineCommand } from "../cli/command.js";
import { DATABASE_OPTION } from "../cli/migration-options.js";
import { writeOutput } from "../cli/write-output.js";

export default defineCommand({
  description: "Prints rows as a fixture in Django's JSON format.",
  positionals: [{ name: "label", description: "Apps (blog) and models (blog.Post). Default: all.", multiple: true }],
  options: {
    exclude: { type: "string", multiple: true, description: "An app or model to leave out." },
    indent: { type: "string", description: "Spaces per level. Default: a row on each line." },
    output: { type: "string", description: "A file to write to, in UTF-8." },
    database: DATABASE_OPTION,
  },
  async run({ project: { apps }, options: { exclude, indent = "0", output, database }, positionals: only, print }) {
    if (!/^\d$/.test(indent))
      throw new MigrationError("invalid_option", `--indent takes a number from 0 to 9, not "${indent}".`);
    const onProgress = output === undefined ? undefined : print;
    const options = { apps, only, exclude, indent: Number(indent), database: getDatabase(database), onProgress };
    await writeOutput(output, print, (write) => dumpData({ ...options, write }));
  },
});
