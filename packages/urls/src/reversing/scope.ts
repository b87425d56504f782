import type { UrlEntry } from "../patterns/entries.js";
import { Candidate } from "./candidate.js";

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** The names and namespaces that are visible in one namespace. Lists are in order of preference: last written first. */
export class Scope {
  readonly names = new Map<string, UrlEntry[][]>();
  readonly instances = new Map<string, Scope>();
  /** The instance namespaces of each app. */
  readonly apps = new Map<string, string[]>();
  private readonly prepared = new Map<string, Candidate[]>();

  constructor(
    entries: readonly UrlEntry[],
    private readonly prefixes: readonly UrlEntry[] = [],
  ) {
    this.add(entries, []);
  }

  candidates(name: string): Candidate[] | undefined {
    let candidates = this.prepared.get(name);
    if (!candidates) {
      candidates = this.names.get(name)?.map((steps) => new Candidate(this.prefixes, steps));
      if (candidates) this.prepared.set(name, candidates);
    }
    return candidates;
  }

  /** The instance that a namespace stands for: the current one, else the app's default, else its last. */
  instanceFor(namespace: string, current: string | undefined): string {
    const instances = this.apps.get(namespace);
    if (!instances) return namespace;
    if (current !== undefined && instances.includes(current)) return current;
    return instances.includes(namespace) ? namespace : instances[0]!;
  }

  private add(entries: readonly UrlEntry[], above: readonly UrlEntry[]): void {
    for (const entry of entries.toReversed()) {
      const { target } = entry;
      const steps = [...above, entry];
      if (target === null) continue;
      if (typeof target === "string") append(this.names, target, steps);
      else if (target.namespace === undefined) this.add(target.entries, steps);
      else {
        append(this.apps, target.appName ?? target.namespace, target.namespace);
        this.instances.set(target.namespace, new Scope(target.entries, [...this.prefixes, ...steps]));
      }
    }
  }
}
