import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import * as contenders from "./contenders.js";
import type { Run } from "./harness/compare.js";
import { DEFAULT_SUITES, SUITES } from "./suites.js";

export const USAGE = "Usage: npm run bench -- [suite…] [--json FILE] [--rounds N] [--only a,b] [--check] [--profile]";

export interface Options extends Omit<Run, "suite" | "processes"> {
  suites: string[];
  json: string | undefined;
}

function assertKnown(kind: string, given: string[], known: string[]): void {
  const unknown = given.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${kind} "${unknown}". Choices: ${known.join(", ")}.`);
}

/** Every mistake is found here, before a run that takes minutes. */
export function readOptions(args: string[]): Options {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      json: { type: "string" },
      rounds: { type: "string", default: "5" },
      only: { type: "string" },
      check: { type: "boolean", default: false },
      profile: { type: "boolean", default: false },
    },
  });
  assertKnown("suite", positionals, Object.keys(SUITES));
  const only = values.only?.split(",");
  assertKnown("contender", only ?? [], [...new Set(Object.values(contenders).flatMap(Object.keys))]);
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds takes a whole number above 0, not "${values.rounds}".`);
  // npm runs a script in the root folder, and says here where it was called from.
  const json = values.json && resolve(process.env.INIT_CWD ?? "", values.json);
  if (json && !existsSync(dirname(json))) throw new Error(`--json needs the folder ${dirname(json)} to exist.`);
  return {
    ...values,
    suites: positionals.length > 0 ? positionals : DEFAULT_SUITES,
    rounds: Number(values.rounds),
    only,
    json,
  };
}
