import { MigrationError, reasonOf } from "../errors.js";
import { applyNode, MigrationGraph } from "../graph/graph.js";
import { loadMigrations } from "../graph/loader.js";
import { findApp, type MigrationNode } from "../graph/migration.js";
import { assertValid } from "../detector/validate.js";
import type { ProjectState } from "../state/project-state.js";
import { fingerprint } from "../writer/to-source.js";
import { type MigrationFile, saveFiles, toFile } from "../writer/write-migration.js";
import { emptyNode, folderOf, type WriteOptions } from "./make-migrations.js";

function summary({ models }: ProjectState, label: string): string {
  const { fields, options: { indexes = [], constraints = [], ...options } = {} } = models.get(label) ?? {};
  return fingerprint([fields, options, [...indexes, ...constraints].map(fingerprint).sort()]);
}

/** Databases will have run the branches in different orders, so each order has to work and to end in the same models. */
function assertIndependent(graph: MigrationGraph, leaves: readonly MigrationNode[]): void {
  const refuse = (reason: string, cause?: unknown): never => {
    const message =
      `${leaves.map(({ key }) => key).join(" and ")} cannot be merged: ${reason} ` +
      "Unapply and delete the migrations of one branch, then run makemigrations again.";
    throw new MigrationError("conflicting_migrations", message, { cause });
  };
  const all = graph.ancestors(leaves.map(({ key }) => key));
  const ends = leaves.map(({ key }) => {
    const first = graph.ancestors([key]);
    try {
      const start = graph.stateAfter(first);
      const end = graph.ordered.filter((node) => all.has(node.key) && !first.has(node.key)).reduce(applyNode, start);
      assertValid(start, end, true);
      return end;
    } catch (cause) {
      return refuse(reasonOf(cause), cause);
    }
  });
  const labels = ends.flatMap(({ models }) => [...models.keys()]);
  const disputed = labels.find((label) => new Set(ends.map((end) => summary(end, label))).size > 1);
  if (disputed !== undefined)
    refuse(`they change the same part of ${disputed}, so the result would depend on their order.`);
}

/**
 * Writes a migration that joins the branches of each app that has several, after checking that they do not clash.
 *
 * @example
 * await mergeMigrations({ apps: [blog] });
 */
export async function mergeMigrations(options: WriteOptions & { only?: readonly string[] }): Promise<MigrationFile[]> {
  const { apps, only, name = "merge" } = options;
  const nodes = await loadMigrations(apps);
  const graph = new MigrationGraph(nodes);
  const files = (only?.length ? only.map((label) => findApp(apps, label)) : apps).flatMap(({ label }) => {
    const leaves = graph.leaves(label);
    if (leaves.length < 2) return [];
    assertIndependent(graph, leaves);
    return toFile(emptyNode(graph, nodes, label, name), folderOf(apps, label));
  });
  if (!options.dryRun) saveFiles(files);
  return files;
}
