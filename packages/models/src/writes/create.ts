import { IntegrityError } from "../database/errors.js";
import { DoesNotExist, FieldError, ValueError } from "../errors.js";
import { isAssignable, notAssignable } from "../model/initializer.js";
import type { Row, Values } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import type { QuerySet } from "../queryset/queryset.js";
import { databaseToWrite } from "./target.js";

export interface GetOrCreateOptions {
  /** Further values for the row. A function is called for its value, only when that is needed. */
  defaults?: Values;
}

export interface UpdateOrCreateOptions extends GetOrCreateOptions {
  /** Used in place of `defaults` when the row is created. */
  createDefaults?: Values;
}

export type Found = [row: Row, created: boolean];

/** Stores a new row. A related manager has its own way, which also relates the row. */
type Make = (values: Values) => Promise<unknown>;

export async function callFunctions(values: Values): Promise<Values> {
  const entries: [string, unknown][] = [];
  for (const [name, value] of Object.entries(values)) {
    entries.push([name, typeof value === "function" ? await (value as () => unknown)() : value]);
  }
  return Object.fromEntries(entries);
}

export async function create(rows: QuerySet, values: Values = {}): Promise<Row> {
  const { meta } = rows.recipe;
  const reverse = Object.keys(values).find(
    (name) => meta.accessors.get(name)?.reverse && !meta.accessors.get(name)?.many,
  );
  if (reverse)
    throw new ValueError(
      `create() cannot store ${meta.name}.${reverse}, whose key is on the other model. Save that row.`,
    );
  const row = new meta.model(values);
  await row.save({ forceInsert: true, using: databaseToWrite(rows).alias });
  return row;
}

function checkNames(rows: QuerySet, values: Values): Values {
  const { meta } = rows.recipe;
  const unknown = Object.keys(values).find((name) => !isAssignable(meta, name));
  if (unknown !== undefined) throw new FieldError(notAssignable(meta, unknown));
  return values;
}

async function find(rows: QuerySet, lookups: Values): Promise<Row | undefined> {
  try {
    return await rows.get(lookups);
  } catch (error) {
    if (error instanceof DoesNotExist) return undefined;
    throw error;
  }
}

/** Creates the row that `existing` did not find. If another caller gets there first, that one's row is the answer. */
async function createUnlessRaced(
  rows: QuerySet,
  values: Values,
  make: Make,
  existing: () => Promise<Row | undefined>,
): Promise<Found> {
  const database = databaseToWrite(rows);
  try {
    return await database.atomic(async (): Promise<Found> => {
      // With no row locks, a transaction has the database to itself, so a second look settles it.
      const row = database.dialect.capabilities.selectForUpdate ? undefined : await existing();
      return row ? [row, false] : [(await make(values)) as Row, true];
    });
  } catch (error) {
    const row = error instanceof IntegrityError ? await existing() : undefined;
    if (row) return [row, false];
    throw error;
  }
}

async function findOrCreate(
  rows: QuerySet,
  lookups: Values,
  defaults: Values,
  make: Make,
  existing: () => Promise<Row | undefined>,
): Promise<Found> {
  const row = await existing();
  if (row) return [row, false];
  const exact = Object.fromEntries(Object.entries(lookups).filter(([name]) => !name.includes("__")));
  return createUnlessRaced(rows, await callFunctions(checkNames(rows, { ...exact, ...defaults })), make, existing);
}

export async function getOrCreate(
  rows: QuerySet,
  lookups: Values = {},
  options: GetOrCreateOptions = {},
  make: Make = (values) => rows.create(values),
): Promise<Found> {
  readOptions("getOrCreate", options, ["defaults"]);
  const written = rows.using(databaseToWrite(rows).alias);
  return findOrCreate(rows, lookups, options.defaults ?? {}, make, () => find(written, lookups));
}

/** The update has a transaction of its own: two callers that kept a failed insert's lock would deadlock on MySQL. */
export async function updateOrCreate(
  rows: QuerySet,
  lookups: Values = {},
  options: UpdateOrCreateOptions = {},
  make: Make = (values) => rows.create(values),
): Promise<Found> {
  readOptions("updateOrCreate", options, ["defaults", "createDefaults"]);
  const { defaults = {}, createDefaults = defaults } = options;
  checkNames(rows, defaults);
  const database = databaseToWrite(rows);
  const written = rows.using(database.alias);
  const locked = database.dialect.capabilities.selectForUpdate ? written.selectForUpdate() : written;
  const update = async (): Promise<Row | undefined> => {
    const row = await find(locked, lookups);
    if (!row) return undefined;
    row.assign(await callFunctions(defaults));
    await row.save({ using: database.alias });
    return row;
  };
  return findOrCreate(rows, lookups, createDefaults, make, () => database.atomic(update));
}
