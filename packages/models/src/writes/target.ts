import type { Database } from "../database/database.js";
import { databaseFor } from "../database/routing.js";
import { UsageError, ValueError } from "../errors.js";
import type { QuerySet } from "../queryset/queryset.js";

export function databaseToWrite({ recipe }: QuerySet): Database {
  return databaseFor(recipe.meta, "write", recipe.alias, recipe.state.hints);
}

export function listOf(method: string, items: unknown): unknown[] {
  if (typeof items === "object" && items !== null && Symbol.iterator in items) return [...(items as Iterable<unknown>)];
  throw new UsageError(`${method}() takes a list. If you have a queryset, await it first.`);
}

/** Splits rows into batches of the size asked for, or of the largest that one statement should take. */
export function inBatches<T>(items: readonly T[], asked: number | undefined, largest: number): T[][] {
  if (asked !== undefined && !(Number.isInteger(asked) && asked > 0)) {
    throw new ValueError(`batchSize must be a whole number above zero, not ${asked}.`);
  }
  const size = Math.min(asked ?? largest, largest);
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
