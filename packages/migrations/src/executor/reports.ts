import { type Database, getDatabase } from "@quintette/models";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { findMigration, MigrationGraph } from "../graph/graph.js";
import { loadMigrations } from "../graph/loader.js";
import { findApp, type MigratedApp } from "../graph/migration.js";
import { listingSession } from "../schema/session.js";
import { appOf, nameOf } from "../state/project-state.js";
import { appliedKeys, assertReversible, type Goal, makePlan } from "./plan.js";
import { Recorder } from "./recorder.js";
import { runTransition } from "./run-transition.js";
import { transitionsOf } from "./transitions.js";
import { Warnings } from "./warnings.js";

interface ProjectOptions {
  readonly apps: readonly MigratedApp[];
  /** Default: the default database. */
  readonly database?: Database;
}

/** A migration that `migrate` would run. */
export interface PlannedMigration {
  readonly app: string;
  readonly name: string;
  readonly backwards: boolean;
  readonly operations: readonly { readonly description: string; readonly warnings: readonly string[] }[];
}

export interface MigrationStatus {
  readonly app: string;
  readonly name: string;
  /** `partial` stopped part of the way. `missing` is applied and has no file. */
  readonly status: "applied" | "pending" | "partial" | "missing";
  readonly appliedAt?: Date;
}

/**
 * Says what `migrate` would do, with warnings. It changes nothing.
 *
 * @example
 * const pending = await planMigrations({ apps: [blog] });
 */
export async function planMigrations(options: ProjectOptions & Goal): Promise<PlannedMigration[]> {
  const { apps, app, database = getDatabase() } = options;
  if (app !== undefined) findApp(apps, app);
  const plan = makePlan(await loadMigrations(apps), await new Recorder(database).read(), options);
  assertReversible(plan);
  const warnings = new Warnings();
  return plan.map(({ node, transitions, backwards, progress }) => {
    const operations = transitions
      .filter(({ reaches }) => !progress || (backwards ? reaches < progress.operations : reaches > progress.operations))
      .map((transition) => ({ description: transition.step.description, warnings: warnings.about(transition) }));
    return { app: node.app, name: node.name, backwards, operations };
  });
}

/**
 * Lists the migrations in the order of running, and says which are applied.
 *
 * @example
 * const waiting = (await showMigrations({ apps })).filter(({ status }) => status === "pending");
 */
export async function showMigrations(
  options: ProjectOptions & { only?: readonly string[] },
): Promise<MigrationStatus[]> {
  const { apps, only, database = getDatabase() } = options;
  const labels = (only?.length ? only.map((label) => findApp(apps, label)) : apps).map(({ label }) => label);
  const [nodes, records] = [await loadMigrations(apps), await new Recorder(database).read()];
  const applied = appliedKeys(nodes, records);
  const known = new Set(nodes.flatMap(({ key, replaces }) => [key, ...replaces]));
  const keys = [...new MigrationGraph(nodes, applied).ordered, ...records.filter(({ key }) => !known.has(key))].map(
    ({ key }) => key,
  );
  return keys
    .filter((key) => labels.includes(appOf(key)))
    .map((key) => {
      const record = records.find((each) => each.key === key);
      const status = !known.has(key)
        ? "missing"
        : record?.progress
          ? "partial"
          : applied.has(key)
            ? "applied"
            : "pending";
      return { app: appOf(key), name: nameOf(key), status, appliedAt: record?.appliedAt };
    });
}

/**
 * Gives a migration's SQL for a database's dialect, without connecting.
 *
 * @example
 * console.log(await sqlMigrate({ apps, app: "blog", name: "0002" }));
 */
export async function sqlMigrate(
  options: ProjectOptions & { app: string; name: string; backwards?: boolean },
): Promise<string> {
  const { apps, app, name, backwards = false, database = getDatabase() } = options;
  const nodes = await loadMigrations(apps);
  const node = findMigration(nodes, findApp(apps, app).label, name);
  const graph = new MigrationGraph(nodes, new Set(), node.key);
  const start = graph.stateAfter(graph.ancestors(graph.parents(node.key)));
  assertReversible([{ node, backwards }]);
  const { dialect, alias } = database;
  const statements: string[] = [];
  const session = listingSession(statements, { dialect, notify: (message) => statements.push(`-- ${message}`) });
  for (const transition of transitionsOf(node, start, backwards)) {
    statements.push(`-- ${backwards ? "Undo: " : ""}${transition.step.description}`);
    await runTransition(transition, session, alias);
  }
  const lines = dialect.capabilities.transactionalDdl && node.atomic ? ["BEGIN", ...statements, "COMMIT"] : statements;
  const { before = [], after = [] } = schemaDialectOf(dialect).aroundScript ?? {};
  return [...before, ...lines, ...after].map((line) => (/^--[^\n]*$|;\s*$/.test(line) ? line : `${line};`)).join("\n");
}
