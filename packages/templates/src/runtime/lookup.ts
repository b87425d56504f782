import { choicesFor, VariableDoesNotExist } from "../errors.js";
import { camelCase, describe, isDict, isObject, isQuery, isQuerySet, isThenable, type Dict } from "../values/kinds.js";
import { views } from "../values/stringify.js";
import { pythonMember, TEMPORAL_CLASHES, timeMember } from "./members.js";
import { INTERNAL_NAMES, judge, type Callable, type Verdict } from "./sandbox.js";

const LOADED = Symbol.for("quintette.loaded");
const LOOKUP = Symbol.for("quintette.lookup");

/** A name after a dot, with all that can be decided about it before rendering. */
export interface Key {
  name: string;
  camel: string;
  /** Whether reading the property is right whenever it gives data, so that compiled code may do it inline. */
  direct: boolean;
}

interface Container {
  [LOOKUP]?(name: string): unknown;
  has?(name: string): unknown;
  get?(name: string): unknown;
  getAll?(name: string): unknown[];
}

const INDIRECT = new Set([...INTERNAL_NAMES, ...TEMPORAL_CLASHES, "length", "size"]);

export function keyFor(name: string): Key {
  return { name, camel: camelCase(name), direct: !INDIRECT.has(name) && !/^\d*$/.test(name) };
}

function silence(error: unknown): undefined {
  if (isObject(error) && (error.code === "does_not_exist" || error.silentVariableFailure === true)) return undefined;
  throw error;
}

/** The rows of a queryset or the result of another thenable: at once if they are in memory, else as a promise. */
export function force(value: PromiseLike<unknown>): unknown {
  const loaded = (value as { [LOADED]?: () => unknown })[LOADED]?.();
  return loaded === undefined ? Promise.resolve(value).catch(silence) : loaded;
}

/** A method that wants arguments is not usable from a template, but its length also counts optional ones. */
function failedCall(method: Callable, error: unknown): undefined {
  return error instanceof TypeError && method.length > 0 ? undefined : silence(error);
}

function call(method: Callable, holder: unknown): unknown {
  try {
    const result = method.call(holder);
    return result instanceof Promise && method.length > 0 ? result.catch((error) => failedCall(method, error)) : result;
  } catch (error) {
    return failedCall(method, error);
  }
}

function use(method: Callable, holder: unknown, verdict: Verdict): unknown {
  return verdict === "call" ? call(method, holder) : verdict === "class" ? method : undefined;
}

function settleValue(value: unknown): unknown {
  return isThenable(value) && !isQuerySet(value) ? force(value) : value;
}

/** Calls what is callable and starts what is thenable. The result is a native promise only if it must be awaited. */
export function settle(found: unknown): unknown {
  return settleValue(
    typeof found === "function" ? use(found as Callable, undefined, judge(found as Callable, undefined, "")) : found,
  );
}

/** The entry of a Map, a query string, headers, or an object with a lookup method of its own. */
function entry(holder: Container, name: string): unknown {
  if (holder[LOOKUP]) return holder[LOOKUP](name);
  if (typeof holder.has !== "function" || typeof holder.get !== "function" || holder.has(name) !== true)
    return undefined;
  return typeof holder.getAll === "function" ? holder.getAll(name).at(-1) : holder.get(name);
}

function property(holder: unknown, { name, camel }: Key): unknown {
  if (INTERNAL_NAMES.includes(name))
    return isDict(holder) && Object.hasOwn(holder, name) ? dataOnly(holder[name]) : undefined;
  if (!isObject(holder) && typeof holder !== "function") return undefined;
  if (
    Array.isArray(holder)
      ? name === "length" || views.has(holder)
      : name === "size" && (holder instanceof Map || isQuery(holder))
  )
    return undefined;
  const value = (TEMPORAL_CLASHES.includes(name) ? timeMember(holder, name) : undefined) ?? (holder as Dict)[name];
  return value === undefined && camel !== name ? (holder as Dict)[camel] : value;
}

function dataOnly(value: unknown): unknown {
  return typeof value === "function" ? undefined : value;
}

/** Finishes a lookup for which reading the property gave `found`, which is not plain data. */
export function finishLookup(holder: unknown, key: Key, found: unknown): unknown {
  if (holder == null) return undefined;
  if (isObject(found)) return settleValue(found);
  if (typeof found === "function") {
    const name = key.camel === key.name || key.name in Object(holder) ? key.name : key.camel;
    const own = entry(holder, key.name);
    if (own !== undefined) return settle(own);
    const verdict = isQuery(holder) ? "builtIn" : judge(found as Callable, holder, name);
    if (verdict !== "builtIn") return settleValue(use(found as Callable, holder, verdict));
  }
  if (isQuerySet(holder)) {
    if (!/^\d+$/.test(key.name)) return undefined;
    const rows = force(holder.slice(Number(key.name), Number(key.name) + 1));
    return rows instanceof Promise ? rows.then(([row]: unknown[]) => row) : (rows as unknown[])[0];
  }
  let value = entry(holder, key.name);
  if (value === undefined && key.camel !== key.name) value = entry(holder, key.camel);
  return settle(value === undefined ? pythonMember(holder, key.name) : value);
}

/** `holder.name` as a template means it. Undefined means that there is no such thing. */
export function lookup(holder: unknown, key: Key): unknown {
  const found = property(holder, key);
  return found === undefined || typeof found === "function" || isThenable(found)
    ? finishLookup(holder, key, found)
    : found;
}

/** Throws for a lookup that gave nothing, unless the property is there and merely holds `undefined`. */
export function requireMember(holder: unknown, key: Key, path: string): void {
  const isEmpty = (name: string): boolean => isObject(holder) && name in holder && holder[name] === undefined;
  if (isEmpty(key.name) || isEmpty(key.camel)) return;
  const names =
    isObject(holder) && !Array.isArray(holder) ? Object.keys(holder).filter((name) => !name.startsWith("_")) : [];
  const choices = names.length > 0 ? ` ${choicesFor(key.name, "It has", names.slice(0, 50))}` : "";
  throw new VariableDoesNotExist(
    `"${path}" is unknown: ${describe(holder)} has no "${key.name}" for templates.${choices}`,
  );
}
