import { showMigrations } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { defineCommand } from "../cli/command.js";
import { DATABASE_OPTION } from "../cli/migration-options.js";

const MARKS = {
  applied: ["[X]", ""],
  pending: ["[ ]", ""],
  partial: ["[-]", " (stopped part of the way: migrate resumes it)"],
  missing: ["[?]", " (applied, but its file is gone)"],
} as const;

export default defineCommand({
  description: "Lists the migrations, and marks those that are applied.",
  positionals: [{ name: "app", description: "The apps to list. Default: all.", multiple: true }],
  options: { database: DATABASE_OPTION },
  async run({ project: { apps }, options, positionals: only, print }) {
    const all = await showMigrations({ apps, only, database: getDatabase(options.database) });
    for (const label of only.length > 0 ? only : apps.map((app) => app.label)) {
      const own = all.filter(({ app }) => app === label);
      print(own.length > 0 ? label : `${label} (no migrations)`);
      for (const { name, status } of own) print(`  ${MARKS[status][0]} ${name}${MARKS[status][1]}`);
    }
  },
});
