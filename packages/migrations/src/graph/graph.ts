import { didYouMean } from "@quintette/models/registry";
import { listed, MigrationError, reasonOf } from "../errors.js";
import type { Step } from "../operations/operation.js";
import { ProjectState } from "../state/project-state.js";
import type { MigrationNode } from "./migration.js";
import { resolveSquashes } from "./squashes.js";
import { findSwaps, swapDependencies } from "./swaps.js";

export function applyStep(state: ProjectState, node: MigrationNode, step: Step): ProjectState {
  try {
    return step.changeState(state, node.app);
  } catch (cause) {
    throw new MigrationError("invalid_migration", `${node.key} cannot do "${step.description}": ${reasonOf(cause)}`, {
      cause,
    });
  }
}

export function applyNode(state: ProjectState, node: MigrationNode): ProjectState {
  return node.steps.reduce((current, step) => applyStep(current, node, step), state);
}

/** The migrations of a project, and the order among them. */
export class MigrationGraph {
  /** Each after all that it depends on. */
  readonly ordered: MigrationNode[] = [];
  readonly emptyState: ProjectState;
  readonly #nodes: Map<string, MigrationNode>;
  readonly #parents = new Map<string, string[]>();

  /** `applied` and `wanted` decide, for each squash, whether it or the migrations that it replaces take part. */
  constructor(all: readonly MigrationNode[], applied: ReadonlySet<string> = new Set(), wanted?: string) {
    const nodes = resolveSquashes(all, applied, wanted);
    this.#nodes = new Map(nodes.map((node) => [node.key, node]));
    for (const node of nodes)
      this.#parents.set(
        node.key,
        node.dependencies.map((key) => this.#known(key, node)),
      );
    const swaps = findSwaps(nodes);
    for (const [key, parent] of swapDependencies(nodes, swaps)) {
      if (!this.ancestors([parent]).has(key)) this.#parents.get(key)!.push(parent);
    }
    this.emptyState = new ProjectState(new Map(), new Map(swaps.map(({ replaced, label }) => [replaced, label])));
    const done = new Set<string>();
    for (const { key } of nodes) this.#visit(key, new Set(), done);
  }

  parents(key: string): readonly string[] {
    return this.#parents.get(key) ?? [];
  }

  /** The migrations and all that they depend on. */
  ancestors(keys: Iterable<string>): Set<string> {
    const found = new Set(keys);
    for (const key of found) for (const parent of this.parents(key)) found.add(parent);
    return found;
  }

  /** The migrations and all that depend on them. */
  descendants(keys: Iterable<string>): Set<string> {
    const found = new Set(keys);
    for (const { key } of this.ordered) if (this.parents(key).some((parent) => found.has(parent))) found.add(key);
    return found;
  }

  ofApp(app: string): MigrationNode[] {
    return this.ordered.filter((node) => node.app === app);
  }

  /** An app's last migrations. It has several when branches have been merged and their migrations have not. */
  leaves(app: string): MigrationNode[] {
    const nodes = this.ofApp(app);
    const earlier = this.ancestors(nodes.flatMap(({ key }) => this.parents(key)));
    return nodes.filter(({ key }) => !earlier.has(key));
  }

  assertNoConflicts(): void {
    const apps = new Set(this.ordered.map(({ app }) => app));
    const leaves = [...apps].map((app) => this.leaves(app)).find(({ length }) => length > 1);
    if (!leaves) return;
    throw new MigrationError(
      "conflicting_migrations",
      `${leaves.map(({ key }) => key).join(" and ")} were made on different branches, and neither follows the other. ` +
        "Join them with makemigrations --merge.",
    );
  }

  /** The models after some of the migrations, or after all. */
  stateAfter(keys?: ReadonlySet<string>): ProjectState {
    return this.ordered.filter(({ key }) => keys?.has(key) ?? true).reduce(applyNode, this.emptyState);
  }

  #known(key: string, node: MigrationNode): string {
    if (this.#nodes.has(key)) return key;
    throw new MigrationError(
      "unknown_migration",
      `${node.key} depends on ${key}, which does not exist.${didYouMean(key, this.#nodes.keys())} ` +
        "Restore its file, or add its app to the project.",
    );
  }

  #visit(key: string, path: Set<string>, done: Set<string>): void {
    if (done.has(key)) return;
    if (path.has(key)) {
      const circle = [...[...path].slice([...path].indexOf(key)), key].join(" → ");
      throw new MigrationError(
        "circular_dependency",
        `These migrations wait for each other: ${circle}. Remove one of the dependencies.`,
      );
    }
    path.add(key);
    for (const parent of this.parents(key)) this.#visit(parent, path, done);
    path.delete(key);
    done.add(key);
    this.ordered.push(this.#nodes.get(key)!);
  }
}

/** Finds a migration of an app by its name, or by the start of it. */
export function findMigration(nodes: readonly MigrationNode[], app: string, name: string): MigrationNode {
  const own = nodes.filter((node) => node.app === app);
  const exact = own.filter((node) => node.name === name);
  const matches = exact.length > 0 ? exact : own.filter((node) => node.name.startsWith(name));
  if (matches.length === 1) return matches[0]!;
  const names = listed((matches.length > 0 ? matches : own).map((node) => node.name));
  const problem =
    matches.length > 0 ? `Several migrations of ${app} start with "${name}"` : `${app} has no migration "${name}"`;
  throw new MigrationError("unknown_migration", `${problem}. Migrations: ${names}.`);
}
