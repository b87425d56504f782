import type { Connection } from "../dialects/driver.js";
import { runInScope } from "./ambient.js";
import type { AtomicOptions, IsolationLevel, MaybePromise } from "./database.js";
import { TransactionManagementError } from "./errors.js";
import type { Pool } from "./pool.js";
import { type Hook, Scope } from "./scope.js";

type Work<T> = () => T | PromiseLike<T>;

/** Where a block starts: its database, the block around it, and the pool that lends it a connection. */
export interface Place {
  owner: object;
  parent: Scope | undefined;
  pool: Pool;
}

const ISOLATION_LEVELS: readonly IsolationLevel[] = ["read committed", "repeatable read", "serializable"];

export function endSavepoint(connection: Connection, name: string, keep: boolean): MaybePromise<void> {
  return connection.script(`${keep ? "" : `rollback to savepoint ${name}; `}release savepoint ${name}`);
}

function checkOptions({ durable, isolation }: AtomicOptions, nested: boolean): void {
  if (isolation !== undefined && !ISOLATION_LEVELS.includes(isolation)) {
    const message = `"${isolation}" is not an isolation level. Levels: ${ISOLATION_LEVELS.join(", ")}.`;
    throw new TransactionManagementError(message, { code: "invalid_isolation" });
  }
  if (nested && (durable || isolation)) {
    const option = durable ? "durable" : "isolation";
    const message = `atomic() with "${option}" must be the outermost block, but a transaction is already open.`;
    throw new TransactionManagementError(message, { code: "transaction_nested" });
  }
}

/** Runs the block, then lets the statements that it has already queued finish. */
async function runBlock<T>(owner: object, scope: Scope, work: Work<T>): Promise<T> {
  try {
    return await runInScope(owner, scope, work);
  } finally {
    scope.ended = true;
    await scope.pool.settle();
  }
}

async function runInTransaction<T>(
  { owner }: Place,
  scope: Scope,
  connection: Connection,
  work: Work<T>,
  isolation: IsolationLevel | undefined,
): Promise<T> {
  const savepoint = scope.depth > 1 ? `quintette_${scope.depth}` : undefined;
  const end = async (keep: boolean): Promise<void> => {
    connection.setIdle?.(false);
    await (savepoint ? endSavepoint(connection, savepoint, keep) : connection.end(keep ? "commit" : "rollback"));
  };
  const doomParent = (error: unknown): void => scope.parent?.doom(error);
  await (savepoint ? connection.script(`savepoint ${savepoint}`) : connection.begin(isolation));
  try {
    const result = await runBlock(owner, scope, work);
    scope.assertHealthy();
    await end(true);
    return result;
  } catch (error) {
    // A rollback fails when the whole transaction is gone already; the first error says why.
    await end(false).catch(() => doomParent(error));
    throw error;
  }
}

async function borrow<T>(place: Place, use: (connection: Connection) => Promise<T>): Promise<T> {
  const connection = await place.pool.take();
  try {
    place.parent?.assertHealthy();
    return await use(connection);
  } finally {
    place.pool.give(connection);
  }
}

export function reportHookError(error: unknown): void {
  console.error("A callback that waited for the end of a transaction failed:", error);
}

/** The outcome is final, so every callback runs even when an earlier one fails. */
async function runHooks(hooks: readonly Hook[], outcome: Hook["after"]): Promise<void> {
  const errors: unknown[] = [];
  for (const { after, callback, robust } of hooks) {
    try {
      if (after === outcome) await callback();
    } catch (error) {
      if (robust || errors.length > 0) reportHookError(error);
      else errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}

export async function runAtomic<T>(place: Place, work: Work<T>, options: AtomicOptions): Promise<T> {
  const outer = place.parent?.depth ? place.parent : undefined;
  checkOptions(options, outer !== undefined);
  if (outer && options.savepoint === false) {
    try {
      return await work();
    } catch (error) {
      outer.doom(error);
      throw error;
    }
  }
  let hooks: Hook[] = [];
  const result = await borrow(place, async (connection) => {
    const scope = new Scope(connection, place.pool.waitTimeout, place.parent, true);
    hooks = scope.hooks;
    const value = await runInTransaction(place, scope, connection, work, options.isolation);
    if (outer) for (const hook of hooks.splice(0)) outer.hooks.push(hook);
    return value;
  }).catch(async (error: unknown) => {
    await runHooks(hooks.reverse(), "rollback");
    throw error;
  });
  await runHooks(hooks, "commit");
  return result;
}

export async function runPinned<T>(place: Place, work: Work<T>): Promise<T> {
  if (place.parent) return work();
  return borrow(place, (connection) =>
    runBlock(place.owner, new Scope(connection, place.pool.waitTimeout, undefined, false), work),
  );
}
