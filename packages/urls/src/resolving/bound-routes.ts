import { listChoices, UrlConfigurationError } from "../errors.js";
import type { UrlPatterns } from "../patterns/url-patterns.js";
import type { ViewFunction } from "../types/views.js";
import type { Endpoint } from "./endpoints.js";
import type { Resolver, ResolverMatch } from "./resolver.js";

function member(holder: unknown, key: string): unknown {
  const views: unknown = holder instanceof BoundRoutes ? holder.views : holder;
  return views != null && Object.hasOwn(views, key) ? (views as Record<string, unknown>)[key] : undefined;
}

function viewOf(views: unknown, { info, key }: Endpoint): ViewFunction | undefined {
  const view = [...info.namespaces, key].reduce(member, views);
  return typeof view === "function" ? (view as ViewFunction) : undefined;
}

/**
 * Patterns with their views, as `urls.bind(views)` gives them.
 *
 * @example
 * const match = routes.resolve("/12/");
 * match?.view(request, match.params);
 */
export class BoundRoutes<Views = unknown> {
  readonly #resolver: Resolver;
  readonly #inOrder: ViewFunction[];

  constructor(
    readonly urls: Pick<UrlPatterns, "entries" | "list" | "has" | "reverseName">,
    readonly views: Views,
    resolver: Resolver,
  ) {
    const missing = resolver.endpoints.filter((endpoint) => !viewOf(views, endpoint));
    if (missing.length > 0) {
      throw new UrlConfigurationError(
        "missing_view",
        `These routes have no view: ${listChoices(missing.map(({ info }) => `"${info.viewName}"`))}. ` +
          "Give bind() a function for each name, and an object of views for each namespace.",
      );
    }
    this.#resolver = resolver;
    this.#inOrder = resolver.endpoints.map((endpoint) => viewOf(views, endpoint)!);
  }

  /** The first pattern that matches a percent-decoded path, with its view. */
  resolve(path: string): ResolverMatch<ViewFunction> | undefined {
    return this.#resolver.resolve(path, this.#inOrder);
  }
}
