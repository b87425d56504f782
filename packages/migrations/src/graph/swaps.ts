import { RelationField } from "@quintette/models/registry";
import { qualify, type StateOptions } from "../state/project-state.js";
import type { MigrationNode } from "./migration.js";

/** A model that stands in for another, such as a project's own user model. */
export interface Swap {
  readonly replaced: string;
  readonly label: string;
  /** The migration that introduces it. */
  readonly key: string;
}

export function findSwaps(nodes: readonly MigrationNode[]): Swap[] {
  return nodes.flatMap(({ key, app, steps }) =>
    steps.flatMap(({ call }) => {
      const args = call?.name === "createModel" || call?.name === "alterModel" ? call.args! : [];
      const replaced = (args.at(-1) as StateOptions | undefined)?.replaces;
      return typeof replaced === "string" ? { replaced, label: qualify(args[0] as string, app), key } : [];
    }),
  );
}

function pointsAt(value: unknown, label: string, depth = 0): boolean {
  if (value instanceof RelationField) return value.to === label;
  if (value === label) return depth > 1;
  return (
    depth < 3 &&
    typeof value === "object" &&
    Object.values(value ?? {}).some((each) => pointsAt(each, label, depth + 1))
  );
}

/** A package cannot know which model will stand in for the one that it names, so it cannot list that dependency. */
export function swapDependencies(
  nodes: readonly MigrationNode[],
  swaps: readonly Swap[],
): [key: string, parent: string][] {
  return swaps.flatMap((swap) =>
    nodes
      .filter(({ steps }) => steps.some(({ call }) => pointsAt(call?.args, swap.replaced)))
      .map(({ key }): [string, string] => [key, swap.key]),
  );
}
