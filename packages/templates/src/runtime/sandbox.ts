import { isObject } from "../values/kinds.js";

const ALTERS_DATA = Symbol.for("quintette.altersData");

export type Callable = (this: unknown) => unknown;

/** `builtIn` is JavaScript's own, such as an array's `pop`; `class` is passed along and never called. */
export type Verdict = "call" | "class" | "builtIn" | "altersData";

/** Names that lead to a class or its internals. Only a plain object's own data may have one of them. */
export const INTERNAL_NAMES = ["constructor", "prototype", "caller", "callee", "arguments"];

const verdicts = new WeakMap<Callable, { verdict: Verdict; prototype: unknown; name: string }>();

/**
 * Marks a function as one that changes data, so that no template can call it or an override of it.
 *
 * @example
 * altersData(Post.prototype.publish);
 */
export function altersData<F extends (...args: never[]) => unknown>(method: F): F {
  return Object.defineProperty(method, ALTERS_DATA, { value: true });
}

function isMarked(method: unknown): boolean {
  return typeof method === "function" && (method as { [ALTERS_DATA]?: unknown })[ALTERS_DATA] === true;
}

function overridesMarked(prototype: unknown, name: string): boolean {
  for (let link = prototype; link !== null; link = Object.getPrototypeOf(link)) {
    if (isMarked(Object.getOwnPropertyDescriptor(link, name)?.value)) return true;
  }
  return false;
}

function examine(method: Callable, prototype: unknown, name: string): Verdict {
  if (overridesMarked(prototype, name)) return "altersData";
  if (Object.getOwnPropertyDescriptor(method, "prototype")?.writable === false) return "class";
  const isNative = /^function [^(]+\(\) \{ \[native code\] \}$/.test(Function.prototype.toString.call(method));
  return isNative ? "builtIn" : "call";
}

/** What a template may do with the function that it found as `holder[name]`. */
export function judge(method: Callable, holder: unknown, name: string): Verdict {
  if (isMarked(method)) return "altersData";
  const prototype: unknown = isObject(holder) || typeof holder === "function" ? Object.getPrototypeOf(holder) : null;
  const known = verdicts.get(method);
  if (known && known.prototype === prototype && known.name === name) return known.verdict;
  const verdict = examine(method, prototype, name);
  verdicts.set(method, { verdict, prototype, name });
  return verdict;
}
