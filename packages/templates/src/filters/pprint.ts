import { compare } from "../values/compare.js";
import { entriesOf, unmarked } from "../values/kinds.js";
import { repr, tuples, views } from "../values/stringify.js";
import { characters } from "../values/strings.js";

const WIDTH = 80;

const widthOf = (text: string): number => characters(text).length;

function sortKeys(value: unknown, parents: readonly unknown[] = []): unknown {
  if (parents.includes(value)) return { toString: () => "..." };
  const inner = (item: unknown): unknown => sortKeys(item, [...parents, value]);
  if (Array.isArray(value)) return tuples.has(value) || views.has(value) ? value : value.map(inner);
  const entries = entriesOf(value)?.sort(([a], [b]) => compare(a, b) || 0);
  return entries ? new Map(entries.map(([key, item]) => [key, inner(item)])) : unmarked(value);
}

/** Cuts text after line breaks, and then between words, into literals that fit. */
function literals(text: string, room: number, trailing: number): string[] {
  const lines = text.split(/(?<=\n)/);
  return lines.flatMap((line, row) => {
    const parts = line.split(/(?<=\s)(?=\S)/);
    const pieces: string[] = [];
    let current = "";
    for (const [index, part] of parts.entries()) {
      const isLast = row === lines.length - 1 && index === parts.length - 1;
      if (current && widthOf(repr(current + part)) > room - (isLast ? trailing : 0)) {
        pieces.push(repr(current));
        current = "";
      }
      current += part;
    }
    return [...pieces, repr(current)];
  });
}

/** `column` is where the value starts, and `trailing` is how many closing marks follow it. */
function layOut(value: unknown, column: number, trailing: number): string {
  const line = repr(value);
  if (widthOf(line) <= WIDTH - column - trailing) return line;
  const newline = (at: number): string => `\n${" ".repeat(at)}`;
  if (typeof value === "string") {
    const margin = column === 0 ? 1 : 0;
    const pieces = literals(value, WIDTH - column - margin, trailing + margin);
    const text = pieces.join(newline(column + margin));
    return margin && pieces.length > 1 ? `(${text})` : text;
  }
  const isList = Array.isArray(value) && !tuples.has(value) && !views.has(value);
  const entries = isList ? [...value.entries()] : entriesOf(value);
  if (!entries) return line;
  const items = entries.map(([key, item], index) => {
    const label = isList ? "" : `${repr(key)}: `;
    return label + layOut(item, column + 1 + widthOf(label), index === entries.length - 1 ? trailing + 1 : 1);
  });
  const body = items.join(`,${newline(column + 1)}`);
  return isList ? `[${body}]` : `{${body}}`;
}

/** A value as Python's `pprint` lays it out: keys sorted, and lines of at most 80 characters where they can be cut. */
export function pprint(value: unknown): string {
  return layOut(sortKeys(value), 0, 0);
}
