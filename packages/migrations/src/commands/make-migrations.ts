import { registerModels } from "@quintette/models/registry";
import { arrange } from "../detector/arrange.js";
import { detectChanges } from "../detector/detect.js";
import { type Answers, type Ask, Questioner } from "../detector/questioner.js";
import { MigrationError } from "../errors.js";
import { transitionsOf } from "../executor/transitions.js";
import { Warnings } from "../executor/warnings.js";
import { applyNode, MigrationGraph } from "../graph/graph.js";
import { loadMigrations, writableFolder } from "../graph/loader.js";
import { findApp, type MigratedApp, type MigrationNode } from "../graph/migration.js";
import { stateOf } from "../state/from-models.js";
import { appOf, type ModelState, ProjectState } from "../state/project-state.js";
import { type MigrationFile, nextName, saveFiles, toFile } from "../writer/write-migration.js";

/** What the functions that write migration files have in common. */
export interface WriteOptions {
  readonly apps: readonly MigratedApp[];
  /** The words after the number in the file's name. */
  readonly name?: string;
  /** Gives the files without saving them. */
  readonly dryRun?: boolean;
}

export interface MakeOptions extends WriteOptions {
  /** The labels of the apps to look at. Default: all that have a folder of migrations. */
  readonly only?: readonly string[];
  /** Like `dryRun`, and asks nothing: it is for finding out whether any migration is missing. */
  readonly check?: boolean;
  /** Makes a migration with no operations for each app of `only`. */
  readonly empty?: boolean;
  /** Puts new indexes and unique constraints in a migration of their own, which does not block writes on PostgreSQL. */
  readonly concurrently?: boolean;
  readonly answers?: Answers;
  /** Without it, a question that `answers` leaves open is an error. */
  readonly ask?: Ask;
}

export function folderOf(apps: readonly MigratedApp[], label: string): string {
  const app = findApp(apps, label);
  const folder = writableFolder(app);
  if (folder !== undefined) return folder;
  throw new MigrationError(
    "not_writable",
    app.migrations
      ? `The app "${label}" comes with its own migrations, so none can be added to it.`
      : `The app "${label}" has nowhere to keep migrations. Give it migrations: new URL("./migrations/", import.meta.url).`,
  );
}

/** A migration without operations that follows all of an app's last ones. */
export function emptyNode(
  graph: MigrationGraph,
  nodes: readonly MigrationNode[],
  app: string,
  words: string,
): MigrationNode {
  const name = nextName(
    nodes.filter((node) => node.app === app),
    words,
  );
  const dependencies = graph.leaves(app).map(({ key }) => key);
  return { key: `${app}.${name}`, app, name, dependencies, replaces: [], steps: [], initial: false, atomic: true };
}

function todaysModels(apps: readonly MigratedApp[]): ModelState[] {
  const metas = apps.flatMap((app) => registerModels(app.models ?? []).map((meta) => ({ app, meta })));
  const stray = metas.find(({ meta }) => !apps.some(({ label }) => label === meta.appLabel));
  if (stray) {
    const { meta, app } = stray;
    const message = `${meta.label} is among the models of "${app.label}", and there is no app "${meta.appLabel}". Correct its label, or add that app.`;
    throw new MigrationError("invalid_models", message);
  }
  const listed = new Set(metas.map(({ meta }) => meta));
  // A model that its app forgets to list still exists, and must not look deleted.
  const defined = [...new Set([...listed].map(({ registry }) => registry))].flatMap(({ models, replaced }) => [
    ...models,
    ...replaced,
  ]);
  return [...new Set([...listed, ...defined])]
    .filter((meta) => !meta.autoCreatedBy && apps.some(({ label }) => label === meta.appLabel))
    .map(stateOf);
}

/** Today's models for the chosen apps and for those whose new models they need, and history's for the rest. */
function wantedState(history: ProjectState, { apps, only }: MakeOptions): ProjectState {
  const models = todaysModels(apps);
  const hasOwn = ({ label, migrations }: MigratedApp): boolean =>
    !migrations && models.some((model) => appOf(model.label) === label);
  const chosen = new Set(
    only?.length ? only : apps.filter((app) => writableFolder(app) ?? hasOwn(app)).map(({ label }) => label),
  );
  for (const app of chosen) {
    folderOf(apps, app);
    const needed = models.filter(({ label }) => appOf(label) === app).flatMap((model) => history.references(model));
    for (const label of needed)
      if (!history.models.has(label) && models.some((model) => model.label === label)) chosen.add(appOf(label));
  }
  const kept = [...history.models.values()].filter(({ label }) => !chosen.has(appOf(label)));
  const wanted = [...kept, ...models.filter(({ label }) => chosen.has(appOf(label)))];
  const swaps = wanted.flatMap(({ label, options: { replaces } }) =>
    replaces === undefined ? [] : [[replaces, label] as const],
  );
  return new ProjectState(new Map(wanted.map((model) => [model.label, model])), new Map(swaps));
}

/**
 * Compares today's models with the migrations, and writes the migrations that are missing. It needs no database.
 *
 * @example
 * await makeMigrations({ apps: [blog], answers: { rename: { "blog.Post.title": "headline" } } });
 */
export async function makeMigrations(options: MakeOptions): Promise<MigrationFile[]> {
  const { apps, only = [], name, check, empty } = options;
  if (empty && only.length === 0)
    throw new MigrationError("invalid_option", "Say which app the empty migration is for.");
  const nodes = await loadMigrations(apps);
  const graph = new MigrationGraph(nodes);
  graph.assertNoConflicts();
  const history = graph.stateAfter();
  const wanted = wantedState(history, options);
  let state = new ProjectState(history.models, wanted.swaps);
  const questioner = new Questioner(options.answers, options.ask, check);
  const made = empty
    ? only.map((app) => emptyNode(graph, nodes, app, name ?? "custom"))
    : arrange(await detectChanges(state, wanted, questioner, options.concurrently), graph, nodes, name);
  questioner.assertAllUsed();

  const warnings = new Warnings();
  const files = made.map((node) => {
    const found = transitionsOf(node, state, false).flatMap((transition) => warnings.about(transition));
    state = applyNode(state, node);
    return toFile(node, folderOf(apps, node.app), found);
  });
  if (!options.dryRun && !check) saveFiles(files);
  return files;
}
