import { invalidValue } from "../errors.js";
import { requireList, toList } from "../values/collections.js";
import type { MaybePromise } from "../values/html.js";
import { isObject } from "../values/kinds.js";

/** The `forloop` variable. */
export class ForLoop {
  counter0 = 0;
  #memory: Map<object, unknown> | undefined;

  constructor(
    readonly length: number,
    readonly parentloop: unknown = {},
  ) {}

  /** Where `ifchanged` keeps what it last saw, which it forgets when the loop starts again. */
  static memoryOf(loop: ForLoop): Map<object, unknown> {
    return (loop.#memory ??= new Map<object, unknown>());
  }

  get counter(): number {
    return this.counter0 + 1;
  }

  get revcounter(): number {
    return this.length - this.counter0;
  }

  get revcounter0(): number {
    return this.length - this.counter0 - 1;
  }

  get first(): boolean {
    return this.counter0 === 0;
  }

  get last(): boolean {
    return this.counter0 === this.length - 1;
  }
}

async function collect(source: AsyncIterable<unknown>): Promise<unknown[]> {
  const items: unknown[] = [];
  for await (const item of source) items.push(item);
  return items;
}

export function loopItems(value: unknown): MaybePromise<readonly unknown[]> {
  if (Array.isArray(value)) return value as unknown[];
  const isAsync = isObject(value) && Symbol.asyncIterator in value && !(Symbol.iterator in value);
  return isAsync ? collect(value as AsyncIterable<unknown>) : requireList(value ?? [], "for");
}

/** Spreads an item over the first `count` variables of a loop. */
export function unpack(item: unknown, count: number, values: unknown[]): void {
  const parts = toList(item) ?? [item];
  if (parts.length !== count) throw invalidValue(`This loop has ${count} variables, but an item has ${parts.length}.`);
  for (let index = 0; index < count; index++) values[index] = parts[index];
}
