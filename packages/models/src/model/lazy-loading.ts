import { AsyncLocalStorage } from "node:async_hooks";
import { LazyLoadError, ValueError } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { Relation } from "../meta/relation.js";
import type { Row } from "./model-class.js";
import { stateOf } from "./row-state.js";

const MODES = ["peers", "single", "forbid"] as const;

/** What reading an unloaded relation does: load it for every row of the same result, for that row only, or throw. */
export type LazyLoading = (typeof MODES)[number];

const scoped = new AsyncLocalStorage<LazyLoading>();
let fallback: LazyLoading = "peers";

function checked(mode: LazyLoading): LazyLoading {
  if (MODES.includes(mode)) return mode;
  throw new ValueError(`"${mode}" is not a way of lazy loading. Choose from: ${MODES.join(", ")}.`);
}

/**
 * Sets how the process loads relations and deferred fields that a query did not. The default is `"peers"`.
 *
 * @example
 * setLazyLoading("forbid"); // strict mode
 */
export function setLazyLoading(mode: LazyLoading): void {
  fallback = checked(mode);
}

/**
 * Like `setLazyLoading`, for `work` and everything it calls.
 *
 * @example
 * const html = await withLazyLoading("forbid", () => renderList(posts));
 */
export async function withLazyLoading<T>(mode: LazyLoading, work: () => T | PromiseLike<T>): Promise<T> {
  return scoped.run(checked(mode), async () => await work());
}

/** The rows to load `member` for, now that `row` needs it. In strict mode it throws. */
export function rowsToLoad(row: Row, member: Relation | ModelField): readonly Row[] {
  const mode = scoped.getStore() ?? fallback;
  if (mode === "forbid") {
    const [name, fix] =
      "accessor" in member
        ? [
            member.accessor,
            `Add ${member.many ? "prefetchRelated" : "selectRelated"}("${member.accessor}") to the query.`,
          ]
        : [member.name, "List it in only(), or take it out of defer()."];
    throw new LazyLoadError(
      `${row.constructor.meta.name}.${name} was not loaded, and lazy loading is forbidden. ${fix}`,
    );
  }
  const peers = stateOf(row).result?.rows;
  return mode === "peers" && peers?.length ? peers : [row];
}

/** Runs a load for a row and its peers, or waits for the one that a peer has already started. */
export async function shareLoad(row: Row, member: Relation | ModelField, load: () => unknown): Promise<void> {
  const { result } = stateOf(row);
  const started = result?.pending?.get(member);
  if (started) return void (await started);
  const loading = load();
  if (!result || !(loading instanceof Promise)) return void (await loading);
  (result.pending ??= new Map()).set(member, loading);
  await loading.finally(() => result.pending?.delete(member));
}

/** A value that takes a query to get. Nothing runs until it is awaited, so an unused one costs nothing and cannot fail. */
export class Unloaded<T> implements Promise<T> {
  readonly #name: string;
  readonly #load: () => Promise<T>;

  constructor(name: string, load: () => Promise<T>) {
    this.#name = name;
    this.#load = load;
  }

  get [Symbol.toStringTag](): string {
    return `await ${this.#name}`;
  }

  then<A = T, B = never>(
    resolve?: ((value: T) => A | PromiseLike<A>) | null,
    reject?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this.#load().then(resolve, reject);
  }

  catch<B = never>(reject?: ((reason: unknown) => B | PromiseLike<B>) | null): Promise<T | B> {
    return this.then(undefined, reject);
  }

  finally(settle?: (() => void) | null): Promise<T> {
    return this.then().finally(settle);
  }
}
