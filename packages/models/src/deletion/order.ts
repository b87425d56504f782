import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { identity } from "../model/keys.js";
import type { Row } from "../model/model-class.js";
import type { Doomed } from "./collector.js";

/** Tables that point at others come first, as far as keys that cannot be null decide it. */
export function inDeleteOrder(doomed: ReadonlyMap<ModelMeta, Doomed>): ModelMeta[] {
  const seen = new Set<ModelMeta>();
  const targetsFirst: ModelMeta[] = [];
  const visit = (table: ModelMeta): void => {
    if (seen.has(table) || !doomed.has(table)) return;
    seen.add(table);
    for (const field of table.localFields) if (field.relation && !field.null) visit(field.targetField.meta);
    targetsFirst.push(table);
  };
  for (const table of doomed.keys()) visit(table);
  return targetsFirst.reverse();
}

/** The keys of a table that must be set to null first, because they point at a table whose turn comes no later. */
export function keysToCut(table: ModelMeta, order: readonly ModelMeta[]): ModelField[] {
  const earlier = order.slice(0, order.indexOf(table) + 1);
  return table.localFields.filter((field) => field.null && field.relation && earlier.includes(field.targetField.meta));
}

/** Splits a table's rows into groups that can go in turn, when they point at each other by keys that cannot be cut. */
export function inLayers(table: ModelMeta, rows: readonly Row[]): (readonly Row[])[] {
  const keys = table.localFields.filter((field) => !field.null && field.relation && field.targetField.meta === table);
  const layers: (readonly Row[])[] = [];
  for (let left = rows; left.length > 0;) {
    const wanted = keys.map((key) => new Set(left.map((row) => identity(key, row[key.attname]))));
    const isWanted = (row: Row): boolean =>
      keys.some((key, index) => wanted[index]!.has(identity(key, row[key.targetField.attname])));
    const free = left.filter((row) => !isWanted(row));
    // What remains may be a cycle, which is for the database to accept or refuse.
    layers.push(free.length > 0 ? free : left);
    left = free.length > 0 ? left.filter(isWanted) : [];
  }
  return layers;
}
