import type { UrlEntry } from "../patterns/entries.js";

/** A pattern that leads to a view, seen from the root. The names are those of Django's `ResolverMatch`. */
export interface RouteInfo {
  /** The pattern with its prefixes, as written. */
  readonly route: string;
  /** The name without namespaces. */
  readonly urlName: string | null;
  /** The name with its instance namespaces, such as `blog:postDetail`. For an unnamed pattern, its text stands in. */
  readonly viewName: string;
  readonly namespaces: readonly string[];
  /** The instance namespaces joined by colons, which is what `currentApp` takes. */
  readonly namespace: string;
  readonly appNames: readonly string[];
}

export interface Endpoint {
  info: RouteInfo;
  /** The entries from the root down to the pattern itself. */
  steps: readonly UrlEntry[];
  /** The key of its view within its namespace. */
  key: string;
}

function endpointOf(steps: readonly UrlEntry[], urlName: string | null): Endpoint {
  const namespaces: string[] = [];
  const appNames: string[] = [];
  let route = "";
  for (const { matcher, target } of steps) {
    route += route ? matcher.text.replace(/^\^/, "") : matcher.text;
    if (typeof target === "string" || target?.namespace === undefined) continue;
    namespaces.push(target.namespace);
    appNames.push(target.appName ?? target.namespace);
  }
  const key = urlName ?? steps.at(-1)!.matcher.text;
  const viewName = [...namespaces, key].join(":");
  return { steps, key, info: { route, urlName, viewName, namespaces, namespace: namespaces.join(":"), appNames } };
}

/** Every endpoint under the entries, in the order in which they are tried. */
export function endpointsOf(entries: readonly UrlEntry[], above: readonly UrlEntry[] = []): Endpoint[] {
  return entries.flatMap((entry) => {
    const { target } = entry;
    const steps = [...above, entry];
    return target === null || typeof target === "string"
      ? endpointOf(steps, target)
      : endpointsOf(target.entries, steps);
  });
}
