import { isKey, type ProjectState, targetsOf } from "../state/project-state.js";
import { namesTaken } from "./validate.js";

/** Which models a step involves. It decides the order among the migrations of different apps. */
export interface Footprint {
  readonly changed: readonly string[];
  /** Those that it comes to point at, or stops pointing at. */
  readonly referenced: readonly string[];
  /** Those that lose something that others can point at. */
  readonly withdrawn: readonly string[];
  /** The names of tables and indexes that it takes, and those that it gives up. */
  readonly claimed: readonly string[];
  readonly freed: readonly string[];
}

function namesIn(state: ProjectState, labels: readonly string[]): string[] {
  const models = labels.flatMap((label) => state.models.get(label) ?? []);
  return models.flatMap(namesTaken).map((name) => name.toLowerCase());
}

export function footprintOf(before: ProjectState, after: ProjectState): Footprint {
  const changed = after.changedFrom(before);
  const [referenced, withdrawn]: [string[], string[]] = [[], []];
  for (const label of changed) {
    const [old, model] = [before.models.get(label), after.models.get(label)];
    const names = Object.keys({ ...old?.fields, ...model?.fields }).filter(
      (name) => old?.fields[name] !== model?.fields[name],
    );
    referenced.push(...names.flatMap((name) => [...targetsOf(old?.fields[name]), ...targetsOf(model?.fields[name])]));
    const bases = [old, model].map((each) => each?.options.bases ?? []);
    const rebased = String(bases[0]) !== String(bases[1]) || old?.options.proxy !== model?.options.proxy;
    if (rebased) referenced.push(...bases.flat());
    if (model?.options.replaces !== undefined && !old) referenced.push(model.options.replaces);
    if (old && (!model || rebased || names.some((name) => old.fields[name] && isKey(old.fields[name]))))
      withdrawn.push(label);
  }
  const [had, has] = [namesIn(before, changed), namesIn(after, changed)];
  const claimed = has.filter((name) => !had.includes(name));
  const freed = had.filter((name) => !has.includes(name));
  return { changed, referenced: after.withSwaps(referenced), withdrawn, claimed, freed };
}

export function mustFollow(later: Footprint, earlier: Footprint): boolean {
  return (
    earlier.changed.some((label) => later.changed.includes(label) || later.referenced.includes(label)) ||
    earlier.referenced.some((label) => later.withdrawn.includes(label)) ||
    earlier.freed.some((name) => later.claimed.includes(name))
  );
}
