/** Something that a start-up check found, and how to fix it. */
export interface Problem {
  readonly level: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly hint: string;
}

export type Problems = Generator<Problem, void, undefined>;

export function error(code: string, message: string, hint: string): Problem {
  return { level: "error", code: `models.${code}`, message, hint };
}

export function warning(code: string, message: string, hint: string): Problem {
  return { ...error(code, message, hint), level: "warning" };
}

/** Each item that has the same key as an earlier one, with that earlier one. */
export function* repeats<T>(
  items: Iterable<T>,
  keysOf: (item: T) => string | string[],
): Generator<[first: T, again: T]> {
  const seen = new Map<string, T>();
  for (const item of items) {
    const keys = [keysOf(item)].flat();
    const first = keys.map((key) => seen.get(key)).find((each) => each !== undefined);
    if (first !== undefined) yield [first, item];
    else for (const key of keys) seen.set(key, item);
  }
}
