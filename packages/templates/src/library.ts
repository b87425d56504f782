import type { MaybePromise, SafeString } from "./values/html.js";

/** What a filter is told besides its value and its argument. */
export interface FilterContext {
  autoescape: boolean;
  /** Whether the value was marked as safe HTML. */
  safe: boolean;
  timeZone: string;
}

/** A filter. Annotate its parameters with the types that it expects. It may return a promise. */
export type FilterFunction = (value: never, argument: never, context: FilterContext) => unknown;

/** A filter with options. */
export interface FilterDefinition {
  filter: FilterFunction;
  /** Checked when a template is compiled. Default: `optional`. */
  argument?: "none" | "optional" | "required";
  /** Whether safe input gives safe output, because the filter adds and removes no `<>&'"`. */
  isSafe?: boolean;
}

/** One use of a tag. */
export interface TagCall {
  args: unknown[];
  kwargs: Record<string, unknown>;
  /** The template's variables. `get` also tries the name in camelCase, and neither calls nor awaits the value. */
  context: { get(name: string): unknown };
  /** The request that `render` was given. */
  request: unknown;
  autoescape: boolean;
  timeZone: string;
}

/** A tag whose result is printed, escaped unless it is safe, or stored with `as name`. */
export type SimpleTag = (call: TagCall) => unknown;

/** A simple tag with words that name the value after them: with `words: ["for"]`, `for user` is `kwargs.for`. */
export interface WordedTag {
  tag: SimpleTag;
  words: readonly string[];
}

/** A tag that encloses content, up to `{% end<name> %}`. */
export interface BlockTag {
  block: (call: TagCall & { content: SafeString }) => unknown;
  endName?: string;
}

/** A tag that renders `template` with the variables that `context` returns. */
export interface InclusionTag {
  template: string | readonly string[];
  context: (call: TagCall) => MaybePromise<object>;
}

/**
 * Custom filters and tags. It is a plain object, so a package can offer one without importing this package.
 *
 * @example
 * const shop: TemplateLibrary = {
 *   filters: { euros: (cents: number) => `€${(cents / 100).toFixed(2)}` },
 *   tags: { year: () => new Date().getFullYear() },
 * };
 */
export interface TemplateLibrary {
  filters?: Readonly<Record<string, FilterFunction | FilterDefinition>>;
  tags?: Readonly<Record<string, SimpleTag | WordedTag | BlockTag | InclusionTag>>;
}
