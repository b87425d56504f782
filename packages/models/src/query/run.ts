import type { Database, MaybePromise } from "../database/database.js";
import { TransactionManagementError } from "../database/errors.js";
import { databaseFor } from "../database/routing.js";
import type { Row } from "../model/model-class.js";
import { setRelated } from "../model/loaded-relations.js";
import { prefetch } from "../relations/prefetch.js";
import { type BoundPlan, planFor, type Purpose } from "./plan.js";
import { ROWS, type RowsReader } from "./purposes.js";
import type { Recipe } from "./recipe.js";
import { forOwners } from "./related.js";

export { deleteRows, updateRows } from "./write.js";

/** Goes on at once when there is nothing to wait for. */
export function after<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

export function readDatabase({ meta, state }: Recipe): Database {
  const database = databaseFor(meta, state.locking ? "write" : "read", state.alias, state.hints);
  if (state.locking && !database.inTransaction && database.dialect.capabilities.selectForUpdate) {
    throw new TransactionManagementError(
      "selectForUpdate() locks rows until a transaction ends, so run it inside atomic().",
    );
  }
  return database;
}

function cellsOf({ sql, params }: BoundPlan<unknown>, database: Database): MaybePromise<unknown[][]> {
  return sql === undefined ? [] : database.rows(sql, params);
}

/** Runs a recipe for a purpose, and hands the driver's rows to `read`. */
export function run<Reader, T>(
  recipe: Recipe,
  purpose: Purpose<Reader>,
  read: (cells: unknown[][], reader: Reader, database: Database) => MaybePromise<T>,
): MaybePromise<T> {
  const database = readDatabase(recipe);
  const plan = planFor(recipe, purpose, database.dialect);
  return after(cellsOf(plan, database), (cells) => read(cells, plan.reader, database));
}

function readRows({ state }: Recipe, cells: unknown[][], reader: RowsReader, database: Database): MaybePromise<Row[]> {
  const rows = cells.map(reader.start(database)) as Row[];
  if (state.projected) return rows;
  for (const [key, instance] of state.known) {
    if (!reader.bareKeys.includes(key)) continue;
    const value = key.keyOf(instance);
    for (const row of rows) if (row[key.attname] === value) setRelated(row, key.relation!, instance as Row);
  }
  return state.prefetch.length === 0 ? rows : after(prefetch(rows, state.prefetch), () => rows);
}

/** The rows are plain values, and not instances, after `values()` or `valuesList()`. */
export function fetchRows(recipe: Recipe, purpose = ROWS): MaybePromise<Row[]> {
  return run(recipe, purpose, (cells, reader, database) => readRows(recipe, cells, reader, database));
}

/** The rows whose value at `path` is among `keys`, each with that value. A slice applies to each key's rows. */
export function fetchRelated(
  recipe: Recipe,
  path: string,
  keys: readonly unknown[],
): MaybePromise<{ rows: Row[]; keys: unknown[] }> {
  return run(forOwners(recipe, path, keys), ROWS, (cells, reader, database) =>
    after(readRows(recipe, cells, reader, database), (rows) => ({ rows, keys: cells.map(reader.ownerKey!) })),
  );
}

/** The rows of a chunk are peers, and `prefetchRelated()` applies to each chunk. */
export async function* streamRows(recipe: Recipe, chunkSize?: number): AsyncGenerator<Row, void> {
  const database = readDatabase(recipe);
  const { sql, params, reader } = planFor(recipe, ROWS, database.dialect);
  if (sql === undefined) return;
  for await (const cells of database.stream(sql, params, chunkSize)) {
    for (const row of await readRows(recipe, cells, reader, database)) yield row;
  }
}
