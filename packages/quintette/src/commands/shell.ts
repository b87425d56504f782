import { once } from "node:events";
import { start } from "node:repl";
import { text } from "node:stream/consumers";
import { compileFunction, constants, Script } from "node:vm";
import * as orm from "@quintette/models";
import { reverse } from "@quintette/urls";
import { defineCommand } from "../cli/command.js";
import type { Project } from "../project/project.js";

const HELPERS = ["Q", "F", "Count", "Sum", "Avg", "Min", "Max", "atomic", "db", "sql"] as const;

/** Each model by its name. Where two apps share a name the earlier has it, and `models["app.Name"]` has both. */
function modelsOf(project: Project): { byName: Record<string, unknown>; byLabel: Record<string, unknown> } {
  const all = project.apps.flatMap((app) => orm.registerModels(app.models ?? []));
  return {
    byName: Object.fromEntries(all.toReversed().map((meta) => [meta.name, meta.model])),
    byLabel: Object.fromEntries(all.map((meta) => [meta.label, meta.model])),
  };
}

function isExpression(code: string): boolean {
  try {
    new Script(`async () => (${code}\n)`);
    return true;
  } catch {
    return false;
  }
}

/** Runs a program that may await. If it is one expression, that is its result. */
function evaluate(code: string): Promise<unknown> {
  const bare = code.trim().replace(/;$/, "");
  const body = isExpression(bare) ? `(${bare}\n)` : `{${code}\n}`;
  const options = { filename: "shell", importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
  return (compileFunction(`return (async () => ${body})()`, [], options) as () => Promise<unknown>)();
}

export default defineCommand({
  description: "Opens a JavaScript prompt with the models loaded. await works at the top level.",
  options: { command: { type: "string", description: "Runs this code and ends. Code can also be piped in." } },
  async run({ project, options, print }) {
    const { byName, byLabel } = modelsOf(project);
    const helpers = Object.fromEntries(HELPERS.map((name) => [name, orm[name]]));
    const names = { ...helpers, reverse, project, models: byLabel, ...byName };
    // A model such as Request or Event must not replace the global that libraries rely on.
    const free = Object.entries(names).filter(([name]) => !(name in globalThis));
    Object.assign(globalThis, Object.fromEntries(free));

    const code = options.command ?? (process.stdin.isTTY ? undefined : await text(process.stdin));
    if (code !== undefined) {
      const result = await evaluate(code);
      if (result !== undefined) console.log(result);
      return;
    }
    print(
      `Loaded: ${free
        .map(([name]) => name)
        .sort()
        .join(", ")}. Await a queryset to run it.`,
    );
    await once(start({ prompt: "quintette> ", useGlobal: true }), "exit");
  },
});
