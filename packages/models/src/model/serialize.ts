import type { InspectOptionsStylized } from "node:util";
import { loadedFields } from "./deferred.js";
import { getPrefetched, getRelated } from "./loaded-relations.js";
import type { Row } from "./model-class.js";
import { stateOf } from "./row-state.js";

export type Inspect = (value: unknown, options: object) => string;

/** The loaded fields, then whatever else is on the row, such as annotations. */
function ownValues(row: Row): Record<string, unknown> {
  return { ...Object.fromEntries(loadedFields(row).map(({ attname }) => [attname, row[attname]])), ...row };
}

function jsonValue(value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  return value instanceof Uint8Array ? Buffer.from(value).toString("base64") : value;
}

/** Related rows are left out, so that what a response holds never depends on what some other code happened to load. */
export function rowToJson(row: Row): Record<string, unknown> {
  return Object.fromEntries(Object.entries(ownValues(row)).map(([name, value]) => [name, jsonValue(value)]));
}

/** What `console.log` shows: the values and the loaded relations. It never runs a query. */
export function inspectRow(row: Row, depth: number | null, options: InspectOptionsStylized, inspect: Inspect): string {
  const { meta } = row.constructor;
  if (depth !== null && depth < 0) return options.stylize(`[${meta.name} ${String(row.pk)}]`, "special");
  const values = ownValues(row);
  for (const [name, relation] of meta.accessors) {
    if (!stateOf(row).held?.has(relation)) continue;
    const related = relation.many ? getPrefetched(row, relation) : getRelated(row, relation);
    if (related) values[name] = related;
  }
  // Relations loop back, and a custom inspector gets no help with cycles, so the depth is always finite.
  return `${meta.name} ${inspect(values, { ...options, depth: Math.min(depth ?? Infinity, 4) })}`;
}
