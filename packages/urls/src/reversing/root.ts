import { UrlConfigurationError } from "../errors.js";
import type { UrlPatterns } from "../patterns/url-patterns.js";
import type { ReverseArguments, ReverseOptions, RouteName } from "../types/routes.js";
import { type ReverseNameOptions, toNameOptions } from "./reverser.js";

type RootUrls = Pick<UrlPatterns, "has" | "reverseName">;

let root: RootUrls | undefined;

/**
 * Sets the patterns that `reverse` uses in this process. `createApp` of `@quintette/http` calls it.
 *
 * @example
 * setRootUrls(urls);
 */
export function setRootUrls(urls: RootUrls): void {
  root = urls;
}

/**
 * The path of one of the project's routes.
 *
 * @example
 * reverse("blog:postDetail", { pk: 12 }, { query: { page: 2 } }); // "/blog/12/?page=2"
 */
export function reverse<Name extends RouteName>(name: Name, ...rest: ReverseArguments<Name>): string;
export function reverse(name: string, params?: unknown, options?: ReverseOptions): string {
  return reverseName(name, toNameOptions(params, options));
}

/**
 * `reverse` without the project's types: for template engines, and for packages that reverse their own names.
 *
 * @example
 * reverseName("auth:login", { currentApp: request.resolverMatch?.namespace });
 */
export function reverseName(name: string, options?: ReverseNameOptions): string {
  if (root) return root.reverseName(name, options);
  throw new UrlConfigurationError(
    "no_root_urls",
    `Cannot reverse "${name}" before the root patterns are set. Call createApp() or setRootUrls(urls) first, or use urls.reverse().`,
  );
}

/**
 * Whether the root patterns have a route of this name.
 *
 * @example
 * if (routeExists("auth:login")) links.push(reverseName("auth:login"));
 */
export function routeExists(name: string): boolean {
  return root?.has(name) ?? false;
}
