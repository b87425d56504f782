import { UrlConfigurationError } from "../errors.js";
import type { KnownConverters, RegexParameters, RouteParameters, WithExtra } from "../types/parameters.js";
import type { AnyRow, RowsOf } from "../types/table.js";
import type { Converters } from "./converters.js";
import type { Matcher } from "./matcher.js";
import { regexMatcher } from "./regex-matcher.js";
import { routeMatcher } from "./route-matcher.js";
import type { UrlPatterns } from "./url-patterns.js";

/** What `include` gives, for `path` or `rePath` to put under a prefix. */
export interface Included<Row = unknown, Namespace = string | undefined, App = string | undefined> {
  readonly entries: readonly UrlEntry<Row>[];
  readonly namespace: Namespace;
  readonly appName: App;
}

/** A line of a table of patterns, made by `path` or `rePath`. */
export interface UrlEntry<Row = unknown> {
  readonly matcher: Matcher;
  readonly target: string | null | Included;
  readonly kwargs: Readonly<Record<string, unknown>> | undefined;
  /** For the type checker only. */
  readonly rows?: Row;
}

type Target = string | null | Included;
type Empty = Record<never, never>;

export function checkName(kind: string, name: string | undefined): void {
  if (name === undefined || (name !== "" && !name.includes(":"))) return;
  throw new UrlConfigurationError(
    "invalid_name",
    `"${name}" cannot be a ${kind}: it must not be empty or hold a colon. Namespaces come from include(urls, { namespace }).`,
  );
}

function isEndpoint(route: string, target: Target): boolean {
  if (typeof target === "string") checkName("route name", target);
  else if (target !== null && !Array.isArray((target as Partial<Included> | undefined)?.entries)) {
    throw new UrlConfigurationError(
      "invalid_name",
      `The route "${route}" needs a name, null or include(urls) as its second argument. Views are given to urls.bind().`,
    );
  }
  return target === null || typeof target === "string";
}

/**
 * A pattern with `<converter:name>` parameters. It leads to a name, or to included patterns. A pattern whose name is
 * `null` cannot be reversed, and its view is bound under the route's own text. `kwargs` are extra parameters for the view.
 *
 * @example
 * path("<int:pk>/<slug:slug>/", "postDetail");
 * path("om/", "about", { kwargs: { language: "no" } });
 * path("blog/", include(blogUrls, { namespace: "blog" }));
 */
export function path<
  const Route extends string,
  const To extends Target,
  Custom extends Converters = Empty,
  Extra extends object = Empty,
>(
  route: Route & NoInfer<KnownConverters<Route, Custom>>,
  target: To,
  options: { kwargs?: Extra; converters?: Custom } = {},
): NoInfer<UrlEntry<RowsOf<Route, To, WithExtra<RouteParameters<Route, Custom>, Extra>>>> {
  const matcher = routeMatcher(route, isEndpoint(route, target), options.converters);
  return { matcher, target, kwargs: options.kwargs as UrlEntry["kwargs"] };
}

/**
 * A pattern written as a regular expression, with Python's syntax and meaning. Its groups reach the view as text.
 *
 * @example
 * rePath("^archive/(?P<year>[0-9]{4})/$", "archive");
 */
export function rePath<const Regex extends string, const To extends Target, Extra extends object = Empty>(
  regex: Regex,
  target: To,
  options: { kwargs?: Extra } = {},
): NoInfer<UrlEntry<RowsOf<Regex, To, WithExtra<RegexParameters<Regex>, Extra>>>> {
  const matcher = regexMatcher(regex, isEndpoint(regex, target));
  return { matcher, target, kwargs: options.kwargs as UrlEntry["kwargs"] };
}

/**
 * Puts other patterns under a prefix. The namespace defaults to their `appName`; with neither, their names join the
 * including table's own.
 *
 * @example
 * path("accounts/", include(authUrls, { namespace: "auth" }));
 */
export function include<
  Row extends AnyRow,
  App extends string | undefined,
  const Namespace extends string | undefined = App,
>(urls: UrlPatterns<Row, App>, options: { namespace?: Namespace } = {}): NoInfer<Included<Row, Namespace, App>> {
  checkName("namespace", options.namespace);
  const namespace = (options.namespace ?? urls.appName) as Namespace;
  return { entries: urls.entries, namespace, appName: urls.appName };
}
