import { MigrationError } from "../errors.js";
import { findMigration, MigrationGraph } from "../graph/graph.js";
import type { MigrationNode } from "../graph/migration.js";
import { withSquashes } from "../graph/squashes.js";
import type { ProjectState } from "../state/project-state.js";
import type { MigrationRecord, Progress } from "./recorder.js";
import { chain, type Transition, transitionsOf } from "./transitions.js";

export interface Goal {
  readonly app?: string;
  /** The migration of `app` to end at, by its name or the start of it, or `"zero"` for none. */
  readonly target?: string;
}

export interface PlannedRun {
  readonly node: MigrationNode;
  readonly backwards: boolean;
  /** The models without this migration. */
  readonly start: ProjectState;
  readonly transitions: readonly Transition[];
  readonly progress?: Progress;
}

export function appliedKeys(nodes: readonly MigrationNode[], records: readonly MigrationRecord[]): Set<string> {
  return withSquashes(
    nodes,
    records.filter(({ progress }) => !progress).map(({ key }) => key),
  );
}

function assertConsistent(graph: MigrationGraph, applied: ReadonlySet<string>): void {
  for (const { key } of graph.ordered.filter((node) => applied.has(node.key))) {
    const missing = graph.parents(key).find((parent) => !applied.has(parent));
    if (missing === undefined) continue;
    throw new MigrationError(
      "inconsistent_history",
      `${key} is applied, but ${missing}, which has to come before it, is not. Correct the dependencies of ${key}.`,
    );
  }
}

/** The migrations that have to be applied, and those that must not be. */
function bounds(graph: MigrationGraph, { app, target }: Goal, wanted?: string): [Set<string>, Set<string>] {
  const own = (app === undefined ? graph.ordered : graph.ofApp(app)).map(({ key }) => key);
  if (target === undefined) return [graph.ancestors(own), new Set()];
  if (wanted === undefined) return [new Set(), graph.descendants(own)];
  const later = graph.descendants([wanted]);
  return [graph.ancestors([wanted]), graph.descendants(own.filter((key) => key !== wanted && later.has(key)))];
}

function withStates(nodes: readonly MigrationNode[], base: ProjectState, backwards: boolean): PlannedRun[] {
  let state = base;
  const runs = nodes.map((node) => {
    const start = state;
    const transitions = transitionsOf(node, start, backwards);
    state = (backwards ? transitions[0]?.from : transitions.at(-1)?.to) ?? start;
    return { node, backwards, start, transitions };
  });
  if (backwards) runs.reverse();
  chain(runs.flatMap(({ transitions }) => transitions));
  return runs;
}

/** What has to run to reach a goal. A migration that was left half done comes first. */
export function makePlan(
  nodes: readonly MigrationNode[],
  records: readonly MigrationRecord[],
  goal: Goal,
): PlannedRun[] {
  const { app, target } = goal;
  if (target !== undefined && app === undefined)
    throw new MigrationError("invalid_option", `Say which app "${target}" is in.`);
  const applied = appliedKeys(nodes, records);
  const named = target === undefined || target === "zero" ? undefined : findMigration(nodes, app!, target);
  const partial = records.find(({ progress }) => progress);
  const started = new Set([...applied, ...(partial ? [partial.key] : [])]);
  const graph = new MigrationGraph(
    nodes,
    applied,
    nodes.some(({ replaces }) => replaces.includes(partial?.key ?? "")) ? partial!.key : named?.key,
  );
  graph.assertNoConflicts();
  assertConsistent(graph, applied);

  const inGraph = !named || graph.ordered.some(({ key }) => key === named.key);
  const [needed, barred] = bounds(graph, goal, inGraph ? named?.key : named.replaces.at(-1));
  const undo = graph.ordered.filter(({ key }) => barred.has(key) && started.has(key));
  const todo = graph.ordered.filter(({ key }) => needed.has(key) && !applied.has(key));
  const backwards = undo.length > 0;
  const chosen = backwards ? undo : todo;
  const unfinished = chosen.filter(({ key }) => key === partial?.key);
  if (partial && unfinished.length === 0) {
    const message = `${partial.key} is only partly applied. Finish it with migrate, or undo it by migrating to the one before it.`;
    throw new MigrationError("inconsistent_history", message);
  }
  const others = chosen.filter((node) => !unfinished.includes(node));
  const base = graph.stateAfter(new Set([...applied].filter((key) => !undo.some((node) => node.key === key))));
  return withStates(backwards ? [...others, ...unfinished] : [...unfinished, ...others], base, backwards).map((run) =>
    run.node.key === partial?.key ? { ...run, progress: partial.progress } : run,
  );
}

export function assertReversible(plan: readonly Pick<PlannedRun, "node" | "backwards" | "progress">[]): void {
  for (const { node, progress } of plan.filter(({ backwards }) => backwards)) {
    const step = node.steps.slice(0, progress?.operations).find(({ actions }) => actions && !actions.backwards);
    if (!step) continue;
    throw new MigrationError(
      "irreversible_migration",
      `${node.key} cannot be undone, because "${step.description}" has no way back. Give it one as its second argument, or noop.`,
    );
  }
}
