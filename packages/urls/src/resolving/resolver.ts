import type { Endpoint, RouteInfo } from "./endpoints.js";
import { SegmentIndex } from "./segment-index.js";

/** The pattern that a path matched, and what it captured. */
export interface ResolverMatch<View = undefined> extends RouteInfo {
  /** Unnamed groups of regular expressions. */
  readonly args: readonly (string | undefined)[];
  /** Named parameters, with the extra ones. */
  readonly kwargs: Record<string, unknown>;
  /** What the view gets: `kwargs`, and `args` under their positions. */
  readonly params: Record<string, unknown>;
  readonly view: View;
}

function match<View>({ steps, info }: Endpoint, path: string, view: View): ResolverMatch<View> | undefined {
  const kwargs: Record<string, unknown> = {};
  const args: (string | undefined)[] = [];
  let rest: string | undefined = path;
  let fromPrefixes = 0;
  for (const step of steps) {
    fromPrefixes = args.length;
    rest = step.matcher.match(rest, kwargs, args);
    if (rest === undefined) return undefined;
    if (step.kwargs) Object.assign(kwargs, step.kwargs);
  }
  // As in Django, a prefix's unnamed groups count only where nothing has a name.
  if (fromPrefixes > 0 && Object.keys(kwargs).length > 0) args.splice(0, fromPrefixes);
  const params = args.length > 0 ? Object.assign({}, args as object, kwargs) : kwargs;
  const { route, urlName, viewName, namespaces, namespace, appNames } = info;
  return { route, urlName, viewName, namespaces, namespace, appNames, args, kwargs, params, view };
}

/** Finds the first endpoint that matches a path. */
export class Resolver {
  private readonly index: SegmentIndex;

  constructor(readonly endpoints: readonly Endpoint[]) {
    this.index = new SegmentIndex(endpoints);
  }

  /** `views` are in the order of the endpoints. */
  resolve<View>(path: string, views: readonly View[]): ResolverMatch<View> | undefined {
    if (!path.startsWith("/")) return undefined;
    const relative = path.slice(1);
    for (const position of this.index.candidates(relative)) {
      const found = match(this.endpoints[position]!, relative, views[position] as View);
      if (found) return found;
    }
    return undefined;
  }
}
