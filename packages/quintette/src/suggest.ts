import { closest, distance } from "fastest-levenshtein";

/** Says that a name is unknown, offers the nearest one and lists them all. */
export function unknownName(kind: string, name: string, names: readonly string[]): string {
  const nearest = names.length > 0 ? closest(name, names) : undefined;
  const guess = nearest && distance(name, nearest) <= Math.max(2, name.length / 3) ? ` Did you mean "${nearest}"?` : "";
  return `There is no ${kind} "${name}".${guess} Choose from: ${names.join(", ")}.`;
}
