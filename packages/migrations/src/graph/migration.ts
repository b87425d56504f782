import type { Database } from "@quintette/models";
import { listed, MigrationError } from "../errors.js";
import { isOperation, type Operation, type Step, stepOf } from "../operations/operation.js";
import type { ModelList } from "../schema/create-tables.js";

/** The default export of a migration file. */
export interface Migration {
  /** The migrations that must run first, as `app.name`. */
  readonly dependencies?: readonly string[];
  readonly operations: readonly Operation[];
  /** `--fake-initial` may adopt its tables. Default: whether it is the first of its app. */
  readonly initial?: boolean;
  /** With `false`, no transaction spans its operations. Default: `true`. */
  readonly atomic?: boolean;
  /** The migrations that it squashes, as `app.name`. */
  readonly replaces?: readonly string[];
}

/** The part of an app that migrations read. */
export interface MigratedApp {
  readonly label: string;
  readonly models?: ModelList;
  /** A folder of files or, for a published package, the migrations by name. Only a folder is ever written to. */
  readonly migrations?: URL | Readonly<Record<string, Migration>>;
  /** A folder in which `loadData` finds fixtures by name. */
  readonly fixtures?: URL;
  /** Runs at the end of each `migrate` that leaves this app fully migrated, whether or not anything was applied. */
  afterMigrate?(context: { apps: readonly MigratedApp[]; database: Database }): Promise<void> | void;
}

/** A migration with its place in a project. */
export interface MigrationNode {
  /** `blog.0001_initial`. */
  readonly key: string;
  readonly app: string;
  readonly name: string;
  readonly dependencies: readonly string[];
  readonly replaces: readonly string[];
  readonly steps: readonly Step[];
  readonly initial: boolean;
  readonly atomic: boolean;
}

const KEYS = ["dependencies", "operations", "initial", "atomic", "replaces"];

function problemWith(migration: Migration | undefined): string | undefined {
  if (!Array.isArray(migration?.operations))
    return "has no list of operations. Write export default defineMigration({ operations: [] })";
  const { operations, dependencies = [], replaces = [], atomic } = migration;
  const unknown = Object.keys(migration).find((key) => !KEYS.includes(key));
  if (unknown !== undefined) return `has no option "${unknown}". Options: ${listed(KEYS)}`;
  if (!operations.every(isOperation))
    return "lists something that is not an operation. Wrap a function in runCode(), and SQL in runSql()";
  const isKeyList = (keys: unknown): boolean =>
    Array.isArray(keys) && keys.every((key) => typeof key === "string" && key.includes("."));
  if (!isKeyList(dependencies) || !isKeyList(replaces))
    return 'must list other migrations by app and name, as in ["blog.0001_initial"]';
  if (atomic !== false && operations.some((each) => stepOf(each).concurrently)) {
    return "works on an index concurrently, which no transaction can do. Give it atomic: false";
  }
  return undefined;
}

/**
 * Types a migration.
 *
 * @example
 * export default defineMigration({
 *   dependencies: ["blog.0001_initial"],
 *   operations: [addField("Post", "views", fields.integer({ default: 0 }))],
 * });
 */
export function defineMigration(migration: Migration): Migration {
  return migration;
}

export function toNode(app: string, name: string, migration: Migration): MigrationNode {
  const key = `${app}.${name}`;
  const problem = problemWith(migration);
  if (problem) throw new MigrationError("invalid_migration", `The migration ${key} ${problem}.`);
  const { dependencies = [], replaces = [], atomic = true } = migration;
  const initial = migration.initial ?? !dependencies.some((each) => each.startsWith(`${app}.`));
  return { key, app, name, dependencies, replaces, atomic, initial, steps: migration.operations.map(stepOf) };
}

export function findApp<App extends { label: string }>(apps: readonly App[], label: string): App {
  const app = apps.find((each) => each.label === label);
  if (app) return app;
  throw new MigrationError(
    "unknown_app",
    `There is no app "${label}". Apps: ${listed(apps.map((each) => each.label))}.`,
  );
}
