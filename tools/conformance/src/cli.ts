import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { runSuite, suiteNames } from "./runner.js";
import { DEFAULT_DIR } from "./suite.js";

function refuse(message: string): never {
  console.error(`${message}\nUsage: npm run conformance -- [--dir DIR] [suite…]\nSuites: ${suiteNames().join(", ")}`);
  process.exit(2);
}

function readArguments(): { dir: string; names: string[] } {
  try {
    const { values, positionals } = parseArgs({ options: { dir: { type: "string" } }, allowPositionals: true });
    const dir = values.dir ? resolve(process.env.INIT_CWD ?? ".", values.dir) : DEFAULT_DIR;
    const hasCases = (name: string): boolean => existsSync(join(dir, `${name}.json`));
    const names = positionals.length > 0 ? positionals : suiteNames().filter(hasCases);
    if (names.length === 0) throw new Error(`${dir} holds no case files.`);
    for (const name of names) {
      if (!suiteNames().includes(name)) throw new Error(`There is no suite "${name}".`);
      if (!hasCases(name)) throw new Error(`${dir} has no ${name}.json.`);
    }
    return { dir, names };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { dir, names } = readArguments();
const scratch = mkdtempSync(join(tmpdir(), "quintette-conformance-"));
let passed = 0;
let failed = 0;
for (const name of names) {
  const databaseUrl = process.env.DATABASE_URL || `sqlite:${join(scratch, `${name}.sqlite3`)}`;
  const outcome = await runSuite(name, { dir, databaseUrl });
  for (const failure of outcome.failures) console.log(`FAIL ${failure}`);
  console.log(`${name}: ${outcome.passed} of ${outcome.passed + outcome.failures.length}`);
  passed += outcome.passed;
  failed += outcome.failures.length;
}
rmSync(scratch, { recursive: true, force: true });
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
