import { allowMigrate } from "@quintette/models";
import type { Dialect } from "@quintette/models/dialect";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { applyChange } from "../schema/apply-change.js";
import { executeAll, type Session } from "../schema/session.js";
import type { Perspective } from "../state/render.js";
import { isDemandedLater } from "./outlook.js";
import { changeOf, type Transition } from "./transitions.js";

export function perspectiveOf({ dialect, alias }: { dialect: Dialect; alias: string }): Perspective {
  return { dialect, holds: (meta) => allowMigrate(alias, meta.appLabel, meta.name) };
}

/** Does to the database what one operation calls for. */
export async function runTransition(transition: Transition, session: Session, alias: string): Promise<void> {
  const { node, step, backwards, from } = transition;
  const schema = schemaDialectOf(session.dialect);
  if (step.actions) {
    const action = backwards ? step.actions.backwards! : step.actions.forwards;
    if (!allowMigrate(alias, node.app) || (typeof action !== "function" && action.length === 0)) return;
    await (typeof action === "function" ? action(from, session, node.app) : executeAll(session, action));
    return executeAll(session, node.atomic ? schema.afterDataChange : []);
  }
  const perspective = perspectiveOf({ dialect: session.dialect, alias });
  await applyChange(session, changeOf(transition, perspective), {
    backwards,
    concurrently: step.concurrently && schema.concurrentIndexes,
    fills: new Map(step.fills && [step.fills(node.app)]),
    isDemandedLater: (column) => isDemandedLater(transition, column, perspective),
  });
}
