import { readFileSync } from "node:fs";
import { join } from "node:path";

/** What every case has. Each suite adds its own inputs and results. */
export interface Case {
  id: string;
  group: string;
}

export interface SuiteContext {
  /** The folder that holds the case files. */
  dir: string;
  /** An empty database that the suite may fill, and must leave empty. */
  databaseUrl: string;
}

/** One case, ready to run. It fails by throwing. */
export interface Check {
  id: string;
  run(): void | Promise<void>;
}

/** The default export of `suites/<name>.ts`, which replays `<name>.json`. */
export interface Suite {
  /** Whether the results depend on the database, so that the tests run it on each. */
  usesDatabase?: boolean;
  /** Sets up, yields each case, and cleans up in a `finally`. */
  checks(context: SuiteContext): Iterable<Check> | AsyncIterable<Check>;
}

export const DEFAULT_DIR = join(import.meta.dirname, "../cases");

/** The cases of `<name>.json`. */
export function readCases<T extends Case>(
  dir: string,
  name: string,
  parse: (text: string) => unknown = JSON.parse,
): T[] {
  const text = readFileSync(join(dir, `${name}.json`), "utf8").replace(/^\uFEFF/, "");
  return (parse(text) as { cases: T[] }).cases;
}
