import { applyStep, type MigrationGraph } from "../graph/graph.js";
import type { MigrationNode } from "../graph/migration.js";
import type { Step } from "../operations/operation.js";
import { appOf } from "../state/project-state.js";
import { nextName } from "../writer/write-migration.js";
import { type Footprint, footprintOf, mustFollow } from "./footprint.js";
import type { Scheduled } from "./schedule.js";

interface Placed {
  readonly app: string;
  readonly step: Step;
  readonly footprint: Footprint;
  /** The migration that it is in, once it has one. */
  key?: string;
}

const LONGEST_NAME = 50;

function historyOf(graph: MigrationGraph): Placed[] {
  let state = graph.emptyState;
  return graph.ordered.flatMap((node) =>
    node.steps.map((step) => {
      const before = state;
      state = applyStep(state, node, step);
      return { app: node.app, step, key: node.key, footprint: footprintOf(before, state) };
    }),
  );
}

function wordsFor(steps: readonly Step[]): string {
  const slugs = [...new Set(steps.map(({ slug }) => slug))];
  let count = slugs.length;
  while (count > 1 && slugs.slice(0, count).join("_").length > LONGEST_NAME) count--;
  return [...slugs.slice(0, count), ...(count < slugs.length ? ["and_more"] : [])]
    .join("_")
    .replace(/[^\p{L}\d_]/gu, "_");
}

/** Cuts a sequence of steps into as few migrations as the order between apps allows. */
export function arrange(
  changes: readonly Scheduled[],
  graph: MigrationGraph,
  existing: readonly MigrationNode[],
  name?: string,
): MigrationNode[] {
  const fresh = changes.map(({ label, step, before, after }): Placed => ({
    app: appOf(label),
    step,
    footprint: footprintOf(before, after),
  }));
  const all = [...historyOf(graph), ...fresh];
  const needsOf = (placed: Placed): Placed[] =>
    all
      .slice(0, all.indexOf(placed))
      .filter((other) => other.app !== placed.app && mustFollow(placed.footprint, other.footprint));
  const needs = new Map(fresh.map((placed) => [placed, needsOf(placed)]));
  const made: MigrationNode[] = [];

  const readyPart = (app: string): { part: Placed[]; whole: boolean } => {
    const waiting = fresh.filter((placed) => placed.app === app && !placed.key);
    const blocked = waiting.findIndex(
      (placed) =>
        needs.get(placed)!.some(({ key }) => !key) || !placed.step.concurrently !== !waiting[0]!.step.concurrently,
    );
    return { part: blocked < 0 ? waiting : waiting.slice(0, blocked), whole: blocked < 0 };
  };
  while (fresh.some(({ key }) => !key)) {
    const parts = [...new Set(fresh.filter(({ key }) => !key).map(({ app }) => app))].map(readyPart);
    const { part } = parts.find(({ whole }) => whole) ?? parts[0]!;
    const { app } = part[0]!;
    const own = made.filter((node) => node.app === app);
    const initial = graph.ofApp(app).length === 0;
    const steps = part.map(({ step }) => step);
    const nodeName = nextName(
      [...existing.filter((node) => node.app === app), ...own],
      name ?? (initial ? "initial" : wordsFor(steps)),
    );
    const needed = new Set(part.flatMap((placed) => needs.get(placed)!));
    const latest = new Map(all.filter((placed) => needed.has(placed)).map((placed) => [placed.app, placed.key!]));
    const previous = own.length > 0 ? own.slice(-1) : graph.leaves(app);
    const dependencies = [...previous.map(({ key }) => key), ...latest.values()];
    const key = `${app}.${nodeName}`;
    made.push({
      key,
      app,
      name: nodeName,
      dependencies,
      replaces: [],
      steps,
      initial,
      atomic: !steps[0]!.concurrently,
    });
    for (const placed of part) placed.key = key;
  }
  return made;
}
