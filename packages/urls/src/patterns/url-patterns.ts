import { BoundRoutes } from "../resolving/bound-routes.js";
import { endpointsOf, type RouteInfo } from "../resolving/endpoints.js";
import { Resolver, type ResolverMatch } from "../resolving/resolver.js";
import { findCandidates, reverseIn, type ReverseNameOptions, toNameOptions } from "../reversing/reverser.js";
import { Scope } from "../reversing/scope.js";
import type { ReverseArguments, ReverseOptions } from "../types/routes.js";
import type { AnyRow, TableOf } from "../types/table.js";
import type { ViewsFor } from "../types/views.js";
import { checkName, type UrlEntry } from "./entries.js";

/** A table of patterns, as `patterns` makes it. It holds no views, so models and views can import it. */
export class UrlPatterns<Row extends AnyRow = AnyRow, App extends string | undefined = string | undefined> {
  readonly #resolver: Resolver;
  readonly #scope: Scope;

  constructor(
    readonly entries: readonly UrlEntry<Row>[],
    readonly appName: App,
  ) {
    this.#resolver = new Resolver(endpointsOf(entries));
    this.#scope = new Scope(entries);
  }

  /**
   * Gives every name its view. A namespace takes an object of views, or routes that are already bound.
   *
   * @example
   * const routes = urls.bind({ home, blog: { postList, postDetail }, auth: authRoutes });
   */
  bind(views: ViewsFor<Row>): BoundRoutes<ViewsFor<Row>> {
    return new BoundRoutes(this, views, this.#resolver);
  }

  /**
   * The first pattern that matches a percent-decoded path.
   *
   * @example
   * urls.resolve("/12/")?.kwargs; // { pk: 12 }
   */
  resolve(path: string): ResolverMatch | undefined {
    return this.#resolver.resolve<undefined>(path, []);
  }

  /**
   * The path of a route, taking this table as the root.
   *
   * @example
   * urls.reverse("postDetail", { pk: 12 }, { fragment: "comments" });
   */
  reverse<Name extends Row["name"]>(name: Name, ...rest: ReverseArguments<Name, ReverseOptions, TableOf<Row>>): string;
  reverse(name: string, params?: unknown, options?: ReverseOptions): string {
    return this.reverseName(name, toNameOptions(params, options));
  }

  /** `reverse` for a name that is known only at run time. */
  reverseName(name: string, options: ReverseNameOptions = {}): string {
    return reverseIn(this.#scope, name, options);
  }

  /** Whether some pattern has this name, such as `blog:postDetail`. */
  has(name: string): boolean {
    return Array.isArray(findCandidates(this.#scope, name));
  }

  /** Every pattern that leads to a view, in the order in which they are tried. */
  list(): RouteInfo[] {
    return this.#resolver.endpoints.map((endpoint) => endpoint.info);
  }
}

/**
 * Makes a table of patterns. `appName` is the namespace that it gets when another table includes it.
 *
 * @example
 * export const urls = patterns([path("", "postList"), path("<int:pk>/", "postDetail")], { appName: "blog" });
 */
export function patterns<
  const Entries extends readonly UrlEntry<AnyRow>[],
  const App extends string | undefined = undefined,
>(
  entries: Entries,
  options: { appName?: App } = {},
): NoInfer<UrlPatterns<Extract<Entries[number]["rows"], AnyRow>, App>> {
  checkName("namespace", options.appName);
  return new UrlPatterns(entries, options.appName) as never;
}
