export type MaybePromise<T> = T | Promise<T>;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** Nothing, or text, a list or a plain object with nothing in it. */
export function isEmpty(value: unknown): boolean {
  if (value == null || value === "") return true;
  return Array.isArray(value) ? value.length === 0 : isPlainObject(value) && Object.keys(value).length === 0;
}

/** A value as it is written in a page. Booleans are spelt as Django spells them, so that its pages post the same. */
export function textOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  if (Array.isArray(value) || isPlainObject(value)) return JSON.stringify(value);
  return value == null ? "" : (value as { toString(): string }).toString();
}

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : value == null ? [] : [value];
}

// eslint-disable-next-line no-control-regex -- Unicode's white space and the four ASCII separators, as in Python.
const SPACE = /[\p{White_Space}\x1c-\x1f]/u;

export function strip(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && SPACE.test(text[start]!)) start++;
  while (end > start && SPACE.test(text[end - 1]!)) end--;
  return text.slice(start, end);
}

export function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (initial) => initial.toUpperCase());
}

/** An object of the same class with the same properties, and `changes` laid over them. */
export function copyOf<T extends object>(source: T, changes: object): T {
  return Object.assign(Object.create(Object.getPrototypeOf(source) as object) as T, source, changes);
}
