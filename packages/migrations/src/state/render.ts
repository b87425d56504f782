import type { Dialect } from "@quintette/models/dialect";
import { defineModel, type ModelMeta, type ModelOptions, Registry } from "@quintette/models/registry";
import { MigrationError } from "../errors.js";
import { compareTables, type Renames, type SchemaChange } from "../schema/compare-tables.js";
import { withLinks } from "../schema/create-tables.js";
import { describeTable } from "../schema/describe-table.js";
import type { Table } from "../schema/table.js";
import type { ProjectState } from "./project-state.js";

/** Builds some of a state's models, and as much of the rest as their tables depend on, in a registry of their own. */
export function render(state: ProjectState, labels: Iterable<string>, extra: ModelOptions = {}): Registry {
  const roots = [...labels].filter((label) => state.models.has(label));
  const needed = new Set([...roots, ...roots.flatMap((label) => state.references(state.get(label)))]);
  // A replaced model still has its own relations, through which the tables of its links are described.
  for (const label of needed) for (const next of state.references(state.get(label), true)) needed.add(next);

  const registry = new Registry();
  const defined = new Set<string>();
  const define = (label: string, children: readonly string[]): void => {
    if (children.includes(label)) throw new MigrationError("invalid_models", `${label} extends itself.`);
    if (defined.has(label)) return;
    const { fields, options } = state.get(label);
    for (const base of state.withSwaps(options.bases ?? [])) define(base, [...children, label]);
    defineModel(registry, label, fields, { ...options, ...extra });
    defined.add(label);
  };
  for (const label of needed) define(label, []);
  return registry;
}

/** The changed models, those whose tables may change with them, and whatever those point at. */
function affected(before: ProjectState, after: ProjectState): Set<string> {
  const sources = new Set(after.changedFrom(before));
  const labels = new Set(sources);
  const models = [before, after].flatMap((state) =>
    [...state.models.values()].map((model) => ({ state, model, references: state.references(model) })),
  );
  for (const source of sources) {
    for (const { state, model, references } of models) {
      if (!references.includes(source)) continue;
      labels.add(model.label);
      if (state.references(model, true).includes(source)) sources.add(model.label);
    }
  }
  const targets = models.filter(({ model }) => labels.has(model.label)).flatMap(({ references }) => references);
  for (const target of targets) labels.add(target);
  for (const label of labels) {
    for (const state of [before, after])
      for (const base of state.models.get(label)?.options.bases ?? []) labels.add(base);
  }
  return labels;
}

export interface Perspective {
  readonly dialect: Dialect;
  /** Whether the database is to hold a model's table. */
  readonly holds?: (meta: ModelMeta) => boolean;
}

export function tablesOf(state: ProjectState, labels: Iterable<string>, { dialect, holds }: Perspective): Table[] {
  const present = [...labels].filter((label) => state.models.has(label) && !state.swaps.has(label));
  const registry = render(state, present);
  return present.flatMap((label) => {
    const owner = registry.get(label);
    const tables = withLinks(owner).map((meta) => describeTable(meta, dialect));
    return holds?.(owner) === false ? tables.map((table) => ({ ...table, managed: false })) : tables;
  });
}

/** What the step from one state to another means for the tables. */
export function changeBetween(
  before: ProjectState,
  after: ProjectState,
  renames: Renames,
  perspective: Perspective,
): SchemaChange {
  const labels = affected(before, after);
  return compareTables(tablesOf(before, labels, perspective), tablesOf(after, labels, perspective), renames);
}
