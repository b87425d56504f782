import type { QueryInput } from "../reversing/quoting.js";
import type { Parameters } from "./parameters.js";
import type { AnyRow, RowIn, TableOf } from "./table.js";

/**
 * The project's routes by name. Until a project declares them, `reverse` takes any name.
 *
 * @example
 * declare module "@quintette/urls" {
 *   interface Routes extends RoutesOf<typeof urls> {}
 * }
 */
export interface Routes {}

/** The routes of a table of patterns by name, for `Routes` to extend. */
export type RoutesOf<Urls extends { entries: readonly { rows?: AnyRow }[] }> = TableOf<RowIn<Urls["entries"]>>;

/** The name of one of the project's routes. */
export type RouteName = [keyof Routes] extends [never] ? string : keyof Routes;

/**
 * What the view of a named route gets.
 *
 * @example
 * function postDetail(request: HttpRequest, { pk }: RouteParams<"blog:postDetail">) {}
 */
export type RouteParams<Name extends keyof Table, Table = Routes> = (Table[Name] &
  Parameters<unknown, unknown>)["params"];

export interface ReverseOptions {
  /** A query string to add. A list repeats its key, and `undefined` is left out. */
  query?: QueryInput;
  /** Added after a `#`, as it is. */
  fragment?: string;
  /** The instance namespace to prefer when an app is included more than once. */
  currentApp?: string;
}

type InputArguments<Input, Options> =
  Record<never, never> extends Input
    ? [params?: [Input] extends [Record<string, never>] ? Record<string, never> : Input, options?: Options]
    : [params: Input, options?: Options];

/** The arguments that follow a route's name in `reverse`, for functions that pass them on. */
export type ReverseArguments<Name, Options = ReverseOptions, Table = Routes> = Name extends keyof Table
  ? Table[Name] extends { input: infer Input }
    ? InputArguments<Input, Options>
    : never
  : [params?: Readonly<Record<string, unknown>> | readonly unknown[], options?: Options];
