import type { Case } from "../suite.js";

export type Step = [method: string, ...args: unknown[]];

export interface Query {
  model: string;
  steps: Step[];
}

export interface ExpectedQuery extends Query {
  result?: unknown;
  error?: string;
  codes?: Record<string, string[]>;
  resultByDatabase?: Record<string, unknown>;
  ordered?: boolean;
  approximate?: boolean;
  atCommit?: boolean;
  queries?: number;
}

export interface QueryCase extends Case, ExpectedQuery {
  then?: ExpectedQuery[];
  writes?: boolean;
  timeZone?: string;
  now?: { $datetime: string };
}

/** What a query gave, written as the case files would. */
export interface Observed {
  outcome: unknown;
  /** The message of the error, if the outcome is one. */
  detail: string;
  statements: number;
}

/** A value on its way through async code, where a bare queryset would be run. */
export interface Box<T = unknown> {
  value: T;
}

/** Calls a method by name, as the cases do. Django's error for a missing member is an `AttributeError`. */
export function call(target: unknown, name: string, ...args: unknown[]): unknown {
  return (member(target, name) as (...args: unknown[]) => unknown).apply(target, args);
}

export function member(target: unknown, name: string): unknown {
  const value = (target as Record<string, unknown> | null | undefined)?.[name];
  if (value !== undefined) return value;
  throw Object.assign(new Error(`There is no member "${name}".`), { name: "AttributeError" });
}

export function isQuerySet(value: unknown): boolean {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" &&
    value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value) as null)
  );
}
