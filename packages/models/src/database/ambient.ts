import { AsyncLocalStorage } from "node:async_hooks";
import type { Scope } from "./scope.js";

/** One link per enclosing `atomic` or `withConnection`, of any database. */
interface Context {
  owner: object;
  scope: Scope;
  outer: Context | undefined;
}

const storage = new AsyncLocalStorage<Context>();
let reachable = 0;

// Before Node 24, an enabled AsyncLocalStorage slows every promise in the process. It cannot be switched off when the
// last transaction ends, as a late query must still be recognised; it can once no callback holds a context any more.
const collected = new FinalizationRegistry<undefined>(() => {
  if (--reachable === 0) storage.disable();
});

/** The innermost scope of the database `owner` around the caller. */
export function currentScope(owner: object): Scope | undefined {
  if (reachable === 0) return undefined;
  let context = storage.getStore();
  while (context && context.owner !== owner) context = context.outer;
  return context?.scope;
}

export function runInScope<T>(owner: object, scope: Scope, work: () => T | PromiseLike<T>): Promise<T> {
  const context = { owner, scope, outer: storage.getStore() };
  reachable++;
  collected.register(context, undefined);
  // The await makes a returned queryset run in here.
  return storage.run(context, async () => await work());
}
