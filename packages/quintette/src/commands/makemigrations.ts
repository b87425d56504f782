import { createInterface } from "node:readline/promises";
import { makeMigrations, mergeMigrations, MigrationError } from "@quintette/migrations";
import { defineCommand } from "../cli/command.js";
import { printFile } from "../cli/migration-options.js";

function pairs(flag: string, values: readonly string[]): Record<string, string> {
  const entries = values.map((text) => {
    const at = text.indexOf("=");
    if (at > 0) return [text.slice(0, at), text.slice(at + 1)] as const;
    throw new MigrationError(
      "invalid_option",
      `--${flag} takes a label, "=" and a value, as in --${flag} blog.Post.title=headline.`,
    );
  });
  return Object.fromEntries(entries);
}

async function ask(question: string): Promise<string> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  try {
    return await new Promise<string>((resolve, reject) => {
      terminal.once("close", () =>
        reject(new MigrationError("answer_needed", "Stopped without an answer. Nothing was written.")),
      );
      terminal.question(question).then(resolve, reject);
    });
  } finally {
    terminal.close();
  }
}

export default defineCommand({
  description: "Writes migrations for the changes in the models.",
  positionals: [{ name: "app", description: "The apps to look at. Default: all.", multiple: true }],
  options: {
    check: { type: "boolean", description: "Write and ask nothing, and exit with 1 if a migration is missing." },
    dryRun: { type: "boolean", description: "Print the files instead of writing them." },
    empty: { type: "boolean", description: "Write a migration with no operations." },
    name: { type: "string", description: "The words after the number in the file's name." },
    merge: { type: "boolean", description: "Join the migrations of merged branches." },
    concurrently: { type: "boolean", description: "Build new indexes without blocking writes on PostgreSQL." },
    rename: { type: "string", multiple: true, description: "blog.Post.title=headline, or blog.Post=Article." },
    drop: { type: "string", multiple: true, description: "A field or model to drop, although it looks renamed." },
    fill: { type: "string", multiple: true, description: "blog.Post.views=0: what existing rows get." },
    noFill: { type: "string", multiple: true, description: "A required field that no row lacks a value for." },
  },
  async run({ project: { apps }, options, positionals: only, interactive, print }) {
    const { check, drop, noFill } = options;
    const shared = { ...options, apps, only, dryRun: options.dryRun || check };
    const answers = { rename: pairs("rename", options.rename), fill: pairs("fill", options.fill), drop, noFill };
    const files = await (options.merge
      ? mergeMigrations(shared)
      : makeMigrations({ ...shared, answers, ask: interactive ? ask : undefined }));
    if (files.length === 0)
      print(options.merge ? "No branches to merge." : "No changes: the migrations match the models.");
    for (const file of files) {
      printFile(file, check ? "Missing:" : options.dryRun ? "Would write" : "Wrote", print);
      if (options.dryRun) print(`\n${file.source}`);
    }
    return check && files.length > 0 ? 1 : 0;
  },
});
