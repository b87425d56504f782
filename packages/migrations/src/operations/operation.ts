import type { Deconstructed } from "@quintette/fields";
import type { Session } from "../schema/session.js";
import type { ProjectState } from "../state/project-state.js";

export const PACKAGE = "@quintette/migrations";

/** One direction of a step that the user wrote: statements, or code. */
export type Action = readonly string[] | ((state: ProjectState, session: Session, app: string) => Promise<void>);

/**
 * One step of a migration. Most say only how the models change: what the database has to do, in either direction,
 * follows from the tables that the models call for before and after.
 */
export interface Step {
  readonly description: string;
  /** A few words for the name of a file. */
  readonly slug: string;
  /** The call that makes it again. It has none if it holds code. */
  readonly call?: Deconstructed;
  changeState(state: ProjectState, app: string): ProjectState;
  /** The old and the new label of what it renames. */
  renames?(app: string): [from: string, to: string];
  /** The label of a field, and the value for rows that have none. */
  fills?(app: string): [field: string, value: unknown];
  readonly concurrently?: boolean;
  /** What to run instead of what would follow from the models. Without `backwards` it cannot be undone. */
  readonly actions?: { readonly forwards: Action; readonly backwards?: Action };
  readonly elidable?: boolean;
}

const STEP = Symbol.for("quintette.migrations.step");

/**
 * One step of a migration, made by `createModel`, `addField`, `runSql` and the like.
 *
 * @example
 * const operation: Operation = removeField("Post", "subtitle");
 * operation.description; // "Remove field subtitle from Post"
 */
export interface Operation {
  readonly description: string;
}

export function operation(step: Step): Operation {
  return Object.defineProperty({ description: step.description }, STEP, { value: step });
}

export function isOperation(value: unknown): value is Operation {
  return typeof value === "object" && value !== null && STEP in value;
}

export function stepOf(made: Operation): Step {
  return (made as Operation & { [STEP]: Step })[STEP];
}

/** Describes a call, leaving out options at the end that are empty. */
export function callOf(name: string, args: readonly unknown[], options: object = {}): Deconstructed {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return { module: PACKAGE, name, args: given.length > 0 ? [...args, Object.fromEntries(given)] : args };
}
