import type { Converters } from "./converters.js";

/** Stands for a parameter in a matcher's `shape`. */
export const WILDCARD = "\0";

/** What a route or a regular expression makes of a path. */
export interface Matcher {
  /** As the user wrote it. */
  text: string;
  /** The same as a Python regular expression, which is what reversing works from. */
  regex: string;
  converters: Converters;
  /** How every matching path starts. A wildcard in it never covers a slash. */
  shape: string;
  /** Whether the shape covers all that the matcher consumes. */
  shapeIsWhole: boolean;
  /** Adds what it captures to `kwargs` or `args` and gives the rest of the path, or `undefined` for no match. */
  match(path: string, kwargs: Record<string, unknown>, args: (string | undefined)[]): string | undefined;
}
