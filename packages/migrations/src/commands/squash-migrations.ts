import { detectChanges } from "../detector/detect.js";
import { Questioner } from "../detector/questioner.js";
import { listed, MigrationError } from "../errors.js";
import { findMigration, MigrationGraph } from "../graph/graph.js";
import { loadMigrations } from "../graph/loader.js";
import type { MigrationNode } from "../graph/migration.js";
import type { Step } from "../operations/operation.js";
import type { ProjectState } from "../state/project-state.js";
import { type MigrationFile, numberedName, saveFiles, toFile } from "../writer/write-migration.js";
import { folderOf, type WriteOptions } from "./make-migrations.js";

export interface SquashOptions extends WriteOptions {
  readonly app: string;
  /** The first migration to replace. Default: the app's first. */
  readonly from?: string;
  /** The last migration to replace. Default: the app's last. */
  readonly to?: string;
}

/** Folds each stretch of steps that works only on tables which it makes itself, and which therefore have no rows. */
async function fold(steps: readonly Step[], start: ProjectState, app: string): Promise<Step[]> {
  const folded: Step[] = [];
  let [base, state] = [start, start];
  const flush = async (): Promise<void> => {
    const changes = await detectChanges(base, state, new Questioner({}, undefined, true));
    folded.push(...changes.map(({ step }) => step));
  };
  for (const step of steps) {
    const next = step.changeState(state, app);
    const mayMeetRows = !!step.actions || next.changedFrom(state).some((label) => base.models.has(label));
    if (mayMeetRows) {
      await flush();
      folded.push(step);
      base = next;
    }
    state = next;
  }
  await flush();
  return folded;
}

function rangeOf(graph: MigrationGraph, { app, from, to }: SquashOptions): MigrationNode[] {
  const own = graph.ofApp(app);
  const upTo = graph.ancestors((to === undefined ? own : [findMigration(own, app, to)]).map(({ key }) => key));
  const since = graph.descendants((from === undefined ? own : [findMigration(own, app, from)]).map(({ key }) => key));
  const range = own.filter(({ key }) => upTo.has(key) && since.has(key));
  const squash = range.find(({ replaces }) => replaces.length > 0);
  if (squash) {
    const message = `${squash.key} is a squash itself. Once every database has it, delete the files that it replaces, and its "replaces".`;
    throw new MigrationError("invalid_option", message);
  }
  if (range.length > 1) return range;
  throw new MigrationError(
    "invalid_option",
    `Squashing takes two migrations or more. Chosen: ${listed(range.map(({ key }) => key))}.`,
  );
}

/**
 * Writes one migration that does the work of several. Databases that are part of the way go on with the old ones.
 *
 * @example
 * await squashMigrations({ apps, app: "blog", to: "0007" });
 */
export async function squashMigrations(options: SquashOptions): Promise<MigrationFile> {
  const { apps, app } = options;
  const folder = folderOf(apps, app);
  const nodes = await loadMigrations(apps);
  const graph = new MigrationGraph(nodes);
  graph.assertNoConflicts();
  const range = rangeOf(graph, options);
  const replaces = range.map(({ key }) => key);
  const outside = (keys: readonly string[]): string[] => [...new Set(keys)].filter((key) => !replaces.includes(key));
  const earlier = graph.ancestors(outside(replaces.flatMap((key) => graph.parents(key))));
  const between = graph.ordered.find(
    ({ key }) =>
      earlier.has(key) && !replaces.includes(key) && graph.parents(key).some((each) => replaces.includes(each)),
  );
  if (between) {
    const message = `${between.key} has to run in the middle of these migrations. Squash those before it and those after it separately.`;
    throw new MigrationError("circular_dependency", message);
  }

  const kept = range.flatMap((node) => node.steps.filter(({ elidable }) => !elidable));
  const steps = await fold(kept, graph.stateAfter(earlier), app);
  const name = numberedName(Number.parseInt(range[0]!.name, 10), options.name ?? `squashed_${range.at(-1)!.name}`);
  if (nodes.some(({ key }) => key === `${app}.${name}`))
    throw new MigrationError("invalid_option", `${app}.${name} exists. Choose another name.`);
  const atomic = range.every((node) => node.atomic || !node.steps.some((step) => steps.includes(step)));
  const dependencies = outside(range.flatMap((node) => node.dependencies));
  const node = { key: `${app}.${name}`, app, name, dependencies, replaces, steps, atomic, initial: range[0]!.initial };

  const borrowed = new Map(
    range.flatMap((each) => each.steps.map((step, index) => [step, { name: each.name, index }] as const)),
  );
  const lenders = new Set(steps.filter(({ call }) => !call).map((step) => borrowed.get(step)!.name));
  const warnings = [...lenders].map(
    (lender) => `It imports code from ${lender}. Move that code into it before you delete that file.`,
  );
  const file = toFile(node, folder, warnings, borrowed);
  if (!options.dryRun) saveFiles([file]);
  return file;
}
