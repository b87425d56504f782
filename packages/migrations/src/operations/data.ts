import type { AnyModel, Database } from "@quintette/models";
import { qualify } from "../state/project-state.js";
import { render } from "../state/render.js";
import { type Action, callOf, type Operation, operation, stepOf } from "./operation.js";

export interface DataOptions {
  /** Squashing leaves it out, because a new database does not need it. */
  readonly elidable?: boolean;
}

/** What `runCode` hands to its functions. */
export interface CodeContext {
  /** A model as it was at this point, by its label, or by its name within the app. It has fields and no methods. */
  readonly model: (label: string) => AnyModel;
  /** The database that is being migrated. Each model's `objects` uses it. */
  readonly database: Database;
  /** Shows a line of progress. */
  readonly report: (message: string) => void;
}

export type Code = (context: CodeContext) => unknown;

/**
 * Stands for a direction of `runSql` or `runCode` in which there is nothing to do.
 *
 * @example
 * runSql("UPDATE blog_post SET views = 0", noop);
 */
export const noop: readonly [] = [];

/**
 * Runs SQL: one script, or a list of statements. Without `backwards`, the migration cannot be undone.
 *
 * @example
 * runSql("CREATE VIEW titles AS SELECT title FROM blog_post", "DROP VIEW titles");
 */
export function runSql(
  forwards: string | readonly string[],
  backwards?: string | readonly string[],
  options: DataOptions = {},
): Operation {
  return operation({
    description: "Run SQL",
    slug: "sql",
    call: callOf("runSql", backwards === undefined && !options.elidable ? [forwards] : [forwards, backwards], options),
    changeState: (state) => state,
    actions: { forwards: [forwards].flat(), backwards: backwards === undefined ? undefined : [backwards].flat() },
    elidable: options.elidable,
  });
}

function toAction(code: Code | typeof noop): Action {
  if (typeof code !== "function") return [];
  return async (state, session, app) => {
    const { database } = session;
    if (!database) return session.execute("-- Code runs here, which cannot be shown as SQL");
    const registry = render(state, state.models.keys(), {
      managers: { objects: (rows) => rows.using(database.alias) },
    });
    const model = (label: string): AnyModel => registry.get(qualify(label, app)).model;
    await code({ model, database, report: (message) => session.notify(message) });
  };
}

/**
 * Runs code that changes rows. Without `backwards`, the migration cannot be undone.
 *
 * @example
 * runCode(async ({ model }) => {
 *   await model("Post").objects.update({ headline: F("title") });
 * }, noop);
 */
export function runCode(
  forwards: Code | typeof noop,
  backwards?: Code | typeof noop,
  options: DataOptions = {},
): Operation {
  return operation({
    description: "Run code",
    slug: "code",
    changeState: (state) => state,
    actions: { forwards: toAction(forwards), backwards: backwards && toAction(backwards) },
    elidable: options.elidable,
  });
}

/**
 * Changes the models and leaves the database alone, for when `runSql` or someone else has done that part.
 *
 * @example
 * stateOnly(removeField("Post", "subtitle"));
 */
export function stateOnly(made: Operation): Operation {
  const step = stepOf(made);
  return operation({
    ...step,
    description: `${step.description} (models only)`,
    call: step.call && callOf("stateOnly", [{ deconstruct: () => step.call }]),
    concurrently: false,
    actions: { forwards: [], backwards: [] },
  });
}
