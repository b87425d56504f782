import { applyStep } from "../graph/graph.js";
import type { MigrationNode } from "../graph/migration.js";
import type { Step } from "../operations/operation.js";
import type { Renames, SchemaChange } from "../schema/compare-tables.js";
import type { ProjectState } from "../state/project-state.js";
import { changeBetween, type Perspective } from "../state/render.js";

/** One operation, in the direction in which it is to run. */
export interface Transition {
  readonly node: MigrationNode;
  readonly step: Step;
  readonly backwards: boolean;
  readonly from: ProjectState;
  readonly to: ProjectState;
  /** The operation that runs after it, in this migration or the next. */
  next?: Transition;
  /** How many of the migration's operations are in effect afterwards. */
  readonly reaches: number;
}

/** A migration's operations in the order of running. `start` is the state without it, in either direction. */
export function transitionsOf(node: MigrationNode, start: ProjectState, backwards: boolean): Transition[] {
  const states = [start];
  for (const step of node.steps) states.push(applyStep(states.at(-1)!, node, step));

  const transitions = node.steps.map((step, index) => {
    const [from, to] = backwards ? [index + 1, index] : [index, index + 1];
    return { node, step, backwards, from: states[from]!, to: states[to]!, reaches: to };
  });
  return chain(backwards ? transitions.reverse() : transitions);
}

export function chain(transitions: Transition[]): Transition[] {
  transitions.forEach((transition, index) => (transition.next = transitions[index + 1]));
  return transitions;
}

export function renamesOf({ node, step, backwards }: Transition): Renames {
  const rename = step.renames?.(node.app);
  return new Map(rename && [backwards ? [rename[1], rename[0]] : rename]);
}

export function changeOf(transition: Transition, perspective: Perspective): SchemaChange {
  return changeBetween(transition.from, transition.to, renamesOf(transition), perspective);
}
