import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { Suite, SuiteContext } from "./suite.js";

export interface Outcome {
  passed: number;
  failures: string[];
}

const suitesFolder = join(import.meta.dirname, "suites");

export function suiteNames(): string[] {
  return readdirSync(suitesFolder)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => file.slice(0, -".ts".length));
}

export async function loadSuite(name: string): Promise<Suite> {
  return ((await import(join(suitesFolder, `${name}.ts`))) as { default: Suite }).default;
}

function reason(error: unknown): string {
  return error instanceof Error ? `${error.name}: ${error.message}` : String(error);
}

/** Runs every case of a suite. A suite that cannot set itself up counts as one failure. */
export async function runSuite(name: string, context: SuiteContext): Promise<Outcome> {
  const outcome: Outcome = { passed: 0, failures: [] };
  try {
    for await (const check of (await loadSuite(name)).checks(context)) {
      try {
        await check.run();
        outcome.passed++;
      } catch (error) {
        outcome.failures.push(`${name}/${check.id}: ${reason(error)}`);
      }
    }
  } catch (error) {
    outcome.failures.push(`${name} could not run: ${error instanceof Error ? error.stack : String(error)}`);
  }
  return outcome;
}
