import { inspect } from "node:util";
import { listChoices, NoReverseMatch } from "../errors.js";
import type { ReverseOptions } from "../types/routes.js";
import type { Candidate, Kwargs } from "./candidate.js";
import { encodeQuery, quotePath } from "./quoting.js";
import type { Scope } from "./scope.js";

export interface ReverseNameOptions extends ReverseOptions {
  /** The parameters in order. */
  args?: readonly unknown[];
  /** The parameters by name. */
  kwargs?: Kwargs;
}

const NO_ARGS: readonly unknown[] = [];
const NO_KWARGS: Kwargs = {};

/** The patterns that have a name, or a function that says why there are none. */
export function findCandidates(root: Scope, name: string, currentApp?: string): Candidate[] | (() => string) {
  let scope = root;
  let current = currentApp ? currentApp.split(":") : undefined;
  let start = 0;
  for (let colon; (colon = name.indexOf(":", start)) >= 0; start = colon + 1) {
    const wanted = current?.shift();
    const instance = scope.instanceFor(name.slice(start, colon), wanted);
    if (instance !== wanted) current = undefined;
    const inner = scope.instances.get(instance);
    if (!inner) {
      const known = [...scope.apps.keys(), ...scope.instances.keys()];
      return () => `"${name}" is in the unknown namespace "${instance}". Namespaces there: ${listChoices(known)}.`;
    }
    scope = inner;
  }
  return scope.candidates(name.slice(start)) ?? (() => unknownName(name, scope));
}

function unknownName(name: string, scope: Scope): string {
  const namespaces = scope.instances.size > 0 ? ` Namespaces: ${listChoices(scope.instances.keys())}.` : "";
  return `No route is named "${name}". Names there: ${listChoices(scope.names.keys())}.${namespaces}`;
}

export function reverseIn(root: Scope, name: string, options: ReverseNameOptions): string {
  const { args = NO_ARGS, kwargs = NO_KWARGS, query, fragment } = options;
  if (args.length > 0 && Object.keys(kwargs).length > 0) {
    throw new TypeError(`The route "${name}" was given parameters both in order and by name. Use one way.`);
  }
  const candidates = findCandidates(root, name, options.currentApp);
  if (typeof candidates === "function") throw new NoReverseMatch(candidates());
  for (const candidate of candidates) {
    const path = candidate.write(args, kwargs);
    if (path === undefined) continue;
    const search = query ? encodeQuery(query) : "";
    return quotePath(path) + (search && `?${search}`) + (fragment == null ? "" : `#${fragment}`);
  }
  const given = inspect(args.length > 0 ? args : kwargs, { depth: 1, breakLength: Infinity, maxStringLength: 200 });
  const routes = listChoices(candidates.map(({ route }) => `"${route}"`));
  throw new NoReverseMatch(`The route "${name}" does not take ${given}. Give it parameters that fit: ${routes}.`);
}

/** The arguments of the typed `reverse`, as those of the untyped one. */
export function toNameOptions(params: unknown, options: ReverseOptions | undefined): ReverseNameOptions {
  return Array.isArray(params) ? { args: params, ...options } : { kwargs: params as Kwargs | undefined, ...options };
}
