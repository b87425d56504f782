import { getListOr404, getObjectOr404 } from "@quintette/http";
import type { ModelClass } from "@quintette/models/registry";
import { decodeArguments, type Resolver } from "./arguments.js";
import { type Box, call, isPlainObject, isQuerySet, member, type Query } from "./cases.js";
import { byDjangoName, type Library } from "./library.js";

type Options = Record<string, unknown>;
type Handler = (current: unknown, args: unknown[], model: ModelClass) => unknown;

function classOf(current: unknown, model: ModelClass): ModelClass {
  return isQuerySet(current) ? model : ((current as object).constructor as ModelClass);
}

async function readPath(row: unknown, path: string): Promise<unknown> {
  let value = row;
  for (const name of path.split(".")) {
    if (value === null) return null;
    value = await member(value, name);
  }
  const rows =
    Array.isArray(value) && value.every((item) => item instanceof Object && !isPlainObject(item) && "pk" in item);
  if (!rows) return value;
  return (value as { pk: number | string }[]).map(({ pk }) => pk).sort((a, b) => (a < b ? -1 : Number(a > b)));
}

/** One after another, as Django does, so that the count of queries means the same. */
async function readPaths(row: unknown, paths: unknown[]): Promise<unknown[]> {
  const values = [];
  for (const path of paths) values.push(await readPath(row, path as string));
  return values;
}

function passingOn(method: string): Handler {
  return async (row, args) => {
    await call(row, method, ...args);
    return row;
  };
}

/** Django mixes a method's options with its lookups, and ours come in an object of their own. */
function withOptionsApart(method: string): Handler {
  return (rows, [keywords = {}]) => {
    const { defaults, createDefaults, throughDefaults, ...lookups } = keywords as Options;
    const options = Object.entries({ defaults, createDefaults, throughDefaults }).filter(([, value]) => value);
    return call(rows, method, lookups, ...(options.length > 0 ? [Object.fromEntries(options)] : []));
  };
}

/** The steps that are not simply a method of that name. */
/** Django also takes the order as a third positional argument. */
function listingDates(method: string): Handler {
  return (rows, [path, unit, order]) => call(rows, method, path, unit, typeof order === "string" ? { order } : order);
}

const HANDLERS: Record<string, Handler | undefined> = {
  slice: (rows, [start, stop]) => call(rows, "slice", start ?? 0, stop ?? undefined),
  new: (_rows, [values = {}], model) => new model(values as Options),
  assign: (row, [values]) => Object.assign(row as object, values),
  attr: (row, [name]) => member(row, name as string),
  attrs: readPaths,
  async pluck(rows, paths) {
    const lists = [];
    for (const row of (await rows) as unknown[]) lists.push(await readPaths(row, paths));
    return lists;
  },
  modelName: (current, _args, model) => classOf(current, model).meta.name,
  modelInfo(current, _args, model) {
    const { dbTable, verboseName, verboseNamePlural, pk, ordering, concreteFields } = classOf(current, model).meta;
    return {
      dbTable,
      verboseName,
      verboseNamePlural,
      pk: pk.name,
      ordering,
      fields: concreteFields.map(({ name }) => name),
    };
  },
  fieldInfo(current, [name], model) {
    const field = classOf(current, model).meta.field(name as string);
    const { verboseName, helpText, blank, unique, editable } = field;
    const maxLength = field.relation ? null : (field.field.maxLength ?? null);
    // Django 5.2 gives a many-to-many field the column name that it would have, though there is no such column.
    const column = field.concrete ? field.column : field.name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    return { column, verboseName, helpText, maxLength, null: field.null, blank, unique, editable };
  },
  getObjectOr404: (rows, args) => call({ getObjectOr404 }, "getObjectOr404", rows, ...args),
  getListOr404: (rows, args) => call({ getListOr404 }, "getListOr404", rows, ...args),
  dates: listingDates("dates"),
  datetimes: listingDates("datetimes"),
  save: passingOn("save"),
  refreshFromDb: passingOn("refreshFromDb"),
  fullClean: passingOn("fullClean"),
  create: withOptionsApart("create"),
  getOrCreate: withOptionsApart("getOrCreate"),
  updateOrCreate: withOptionsApart("updateOrCreate"),
  bulkUpdate(rows, [objects, second, third]) {
    const { fields = second, ...options } = isPlainObject(second) ? second : { ...(third as Options | undefined) };
    return call(rows, "bulkUpdate", objects, fields, options);
  },
};

/** Applies a query's steps. The result is settled, unless it is a queryset. */
export async function applySteps(library: Library, { model: name, steps }: Query): Promise<Box> {
  const modelNamed = (wanted: string): ModelClass => byDjangoName(library.models, wanted);
  const resolver: Resolver = {
    library,
    build: (query) => applySteps(library, query),
    fetch: async (wanted, pk) => await call(modelNamed(wanted).objects, "get", { pk }),
  };
  const model = modelNamed(name);
  let value: unknown = model.objects;
  for (const [method, ...given] of steps) {
    const args = await decodeArguments(given, resolver);
    const handler = HANDLERS[method];
    value = handler ? handler(value, args, model) : call(value, method, ...args);
    if (!isQuerySet(value)) value = await value;
  }
  return { value };
}
