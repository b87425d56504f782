import { migrate, planMigrations } from "@quintette/migrations";
import { getDatabase } from "@quintette/models";
import { defineCommand } from "../cli/command.js";
import { DATABASE_OPTION } from "../cli/migration-options.js";

export default defineCommand({
  description: "Applies migrations, or unapplies them down to a given one.",
  positionals: [
    { name: "app", description: "Only this app, and what it depends on." },
    { name: "migration", description: 'The migration to end at, or the start of its name. "zero" unapplies all.' },
  ],
  options: {
    plan: { type: "boolean", description: "Say what would run, with warnings, and change nothing." },
    check: { type: "boolean", description: "Like --plan, and exit with 1 if anything would run." },
    fake: { type: "boolean", description: "Change the record of migrations, and not the tables." },
    fakeInitial: { type: "boolean", description: "Adopt the tables that exist already, if they fit." },
    database: DATABASE_OPTION,
  },
  async run({ project: { apps }, options, positionals: [app, target], print }) {
    const goal = { apps, app, target, database: getDatabase(options.database) };
    if (!options.plan && !options.check) {
      const { length } = await migrate({
        ...goal,
        fake: options.fake,
        fakeInitial: options.fakeInitial,
        onProgress: print,
      });
      print(length === 0 ? "No migrations to run." : `Done: ${length} migration${length === 1 ? "" : "s"}.`);
      return 0;
    }
    const plan = await planMigrations(goal);
    if (plan.length === 0) print("No migrations to run.");
    for (const { app: label, name, backwards, operations } of plan) {
      print(`${backwards ? "Unapply" : "Apply"} ${label}.${name}`);
      for (const { description, warnings } of operations) {
        print(`  ${backwards ? "Undo: " : ""}${description}`);
        for (const warning of warnings) print(`    Warning: ${warning}`);
      }
    }
    return options.check && plan.length > 0 ? 1 : 0;
  },
});
