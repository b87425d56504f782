import { invalidValue } from "../errors.js";
import { isHtml, SafeString } from "./html.js";

export type Dict = Record<string, unknown>;

/** Decimals and Temporal values are known by their tag, so that any implementation of them will do. */
export function tagOf(value: unknown): string | undefined {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag];
}

export function isObject(value: unknown): value is Dict {
  return typeof value === "object" && value !== null;
}

/** A plain object that is only data, which templates treat as Python treats a dict. */
export function isDict(value: unknown): value is Dict {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === Object.prototype || prototype === null) && !isHtml(value) && !(Symbol.iterator in value);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isObject(value) && typeof value.then === "function";
}

export interface QuerySet extends PromiseLike<unknown> {
  slice(start: number, end?: number): QuerySet;
}

/** A queryset has members of its own (`count`, `first`), so it is run only when its rows are wanted. */
export function isQuerySet(value: unknown): value is QuerySet {
  return isThenable(value) && Symbol.asyncIterator in value && "slice" in value;
}

/** The value with any mark of safety taken off. */
export function unmarked(value: unknown): unknown {
  return value instanceof SafeString ? value.toString() : value;
}

/** The pairs of a plain object or a Map. */
export function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)];
  return isDict(value) ? Object.entries(value) : undefined;
}

/** What a value is, for an error message. The value itself may be private, so it is left out. */
export function describe(value: unknown): string {
  if (value == null) return "None";
  if (typeof unmarked(value) === "string") return "text";
  return isObject(value) ? `an object (${tagOf(value) ?? value.constructor?.name ?? "plain"})` : `a ${typeof value}`;
}

export function camelCase(name: string): string {
  return name.replace(/(?<=[^_])_([^_])/g, (_, letter: string) => letter.toUpperCase());
}

export function unmarkedValues(record: Dict): Dict {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, unmarked(value)]));
}

export function requireText(value: unknown, user: string): string {
  const text = unmarked(value);
  if (typeof text !== "string") throw invalidValue(`"${user}" needs text, and got ${describe(value)}.`);
  return text;
}

/** URLSearchParams, FormData and their like, whose keys come from visitors and so must never select a method. */
export function isQuery(value: unknown): value is Iterable<[string, unknown]> {
  return typeof (value as { getAll?: unknown } | null | undefined)?.getAll === "function" && isIterable(value);
}
