import type { Database } from "../database/database.js";
import { databaseFor } from "../database/routing.js";
import { ModelUsageError, ValueError } from "../errors.js";
import type { QuerySet } from "../queryset/queryset.js";

export function databaseToWrite({ recipe }: QuerySet): Database {
  return databaseFor(recipe.meta, "write", recipe.alias, recipe.state.hints);
}

export function listOf(method: string, items: unknown): unknown[] {
  if (typeof items === "object" && items !== null && Symbol.iterator in items) return [...(items as Iterable<unknown>)];
  throw new ModelUsageError(`${method}() takes a list. If you have a queryset, await it first.`);
}

/** The size that was asked for, unless one statement should take fewer rows. */
export function batchSize(asked: number | undefined, largest: number): number {
  if (asked === undefined) return largest;
  if (Number.isInteger(asked) && asked > 0) return Math.min(asked, largest);
  throw new ValueError(`batchSize must be a whole number above zero, not ${asked}.`);
}

export function* inBatches<T>(items: readonly T[], size: number): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
