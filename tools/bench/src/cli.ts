import { writeFileSync } from "node:fs";
import { canRun, describeMachine } from "./harness/machine.js";
import { Processes } from "./harness/processes.js";
import type { Figures } from "./harness/report.js";
import { type Options, readOptions, USAGE } from "./options.js";
import { SUITES } from "./suites.js";

async function runSuite(suite: string, options: Options): Promise<Figures | void> {
  console.log(`\n## ${suite}\n`);
  if (!canRun(`the ${suite} suite`, SUITES[suite]!.needs)) return;
  const processes = new Processes();
  try {
    return await SUITES[suite]!.measure({ ...options, suite, processes });
  } finally {
    await processes.close();
  }
}

let options: Options;
try {
  options = readOptions(process.argv.slice(2));
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
  process.exit(2);
}

// Exiting stops the contenders and removes their databases.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
console.log(describeMachine());
const figures: Figures = {};
for (const suite of options.suites) {
  Object.assign(figures, await runSuite(suite, options));
  if (options.json) writeFileSync(options.json, `${JSON.stringify(figures, null, 2)}\n`);
}
