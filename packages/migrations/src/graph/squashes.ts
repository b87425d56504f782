import { listed, MigrationError } from "../errors.js";
import type { MigrationNode } from "./migration.js";

/** Adds what the record implies: a squash stands for the migrations that it replaces, and they for it. */
export function withSquashes(nodes: readonly MigrationNode[], recorded: Iterable<string>): Set<string> {
  const applied = new Set(recorded);
  for (const { key, replaces } of nodes.filter((node) => node.replaces.length > 0)) {
    if (applied.has(key)) for (const each of replaces) applied.add(each);
    else if (replaces.every((each) => applied.has(each))) applied.add(key);
  }
  return applied;
}

/** Keeps each squash, unless the database is, or is wanted to be, part of the way through what it replaces. */
export function resolveSquashes(
  nodes: readonly MigrationNode[],
  applied: ReadonlySet<string>,
  wanted?: string,
): MigrationNode[] {
  const standIns = new Map<string, readonly string[]>();
  for (const { key, replaces } of nodes) {
    const done = replaces.filter((each) => applied.has(each)).length;
    if ((done === 0 || done === replaces.length) && !replaces.includes(wanted ?? "")) {
      for (const each of replaces) standIns.set(each, [key]);
      continue;
    }
    const missing = replaces.filter((each) => !nodes.some((node) => node.key === each));
    if (missing.length > 0) {
      throw new MigrationError(
        "inconsistent_history",
        `This database is part of the way through the migrations that ${key} replaces. Restore ${listed(missing)} and migrate.`,
      );
    }
    standIns.set(key, replaces);
  }
  return nodes
    .filter(({ key }) => !standIns.has(key))
    .map((node) => ({
      ...node,
      dependencies: [...new Set(node.dependencies.flatMap((key) => standIns.get(key) ?? key))],
    }));
}
