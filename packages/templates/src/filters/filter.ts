import type { Run } from "../runtime/run.js";
import { markSafe, SafeString } from "../values/html.js";
import { toStringValue, toText } from "../values/stringify.js";

/** A filter in the form that the compiler uses. An argument that was left out is undefined. */
export interface Filter {
  apply: (value: unknown, argument: unknown, run: Run) => unknown;
  argument: "none" | "optional" | "required";
  /** Whether safe input gives safe output. */
  keepsSafety?: boolean;
  /** `text` is given a string, safe or not. `lazy` is given a queryset rather than its rows. */
  input?: "text" | "lazy";
}

export type Filters = Record<string, Filter>;

export function filter(argument: Filter["argument"], apply: Filter["apply"], more: Partial<Filter> = {}): Filter {
  return { argument, apply, ...more };
}

/** A filter of text that keeps safe text safe. */
export function textFilter(argument: Filter["argument"], apply: (text: string, argument: unknown) => unknown): Filter {
  return filter(argument, (value, given) => apply(toText(value), given), { input: "text", keepsSafety: true });
}

/** A filter of text whose result is escaped even if its input was safe. */
export function unsafeTextFilter(...definition: Parameters<typeof textFilter>): Filter {
  return { ...textFilter(...definition), keepsSafety: false };
}

export function keepSafety(result: unknown, input: unknown): unknown {
  return input instanceof SafeString && !(result instanceof SafeString) ? markSafe(toText(result)) : result;
}

function andThen(value: unknown, next: (value: unknown) => unknown): unknown {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Applies a filter as compiled code does, for native Eta. */
export function applyFilter(
  { apply, input, keepsSafety }: Filter,
  given: unknown,
  argument: unknown,
  run: Run,
): unknown {
  const value = given === undefined ? "" : given;
  return andThen(input === "text" ? toStringValue(value) : value, (ready) =>
    andThen(apply(ready, argument, run), (result) => (keepsSafety ? keepSafety(result, ready) : result)),
  );
}
