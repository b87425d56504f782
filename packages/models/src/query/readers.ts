import type { Database } from "../database/database.js";
import type { Dialect } from "../dialects/dialect.js";
import { hydrator } from "../model/hydrator.js";
import type { Row } from "../model/model-class.js";
import { setRelated } from "../model/loaded-relations.js";
import { ResultSet } from "../model/row-state.js";
import { decoderOf } from "./decoders.js";
import type { RowForm, Selected } from "./query.js";
import type { RowLayout } from "./row-layout.js";

type ReadRow<T> = (cells: unknown[]) => T;

/** Starts on one result, and gives the function for its rows. */
export type RowReader<T = unknown> = (database: Database) => ReadRow<T>;

/** Sets the named columns, which start at `offset`, on an object. */
function assigner(
  columns: readonly Selected[],
  dialect: Dialect,
  offset: number,
): <T>(target: T, cells: unknown[]) => T {
  const names = columns.map(({ name }) => name);
  const decoders = columns.map(({ name, term }) => decoderOf(term, dialect, name));
  return (target, cells) => {
    for (let index = 0; index < names.length; index++) {
      (target as Record<string, unknown>)[names[index]!] = decoders[index]!(cells[offset + index]);
    }
    return target;
  };
}

export function valuesReader(columns: readonly Selected[], form: RowForm, dialect: Dialect): ReadRow<unknown> {
  if (form === "object") {
    const assign = assigner(columns, dialect, 0);
    return (cells) => assign({}, cells);
  }
  const decoders = columns.map(({ name, term }) => decoderOf(term, dialect, name));
  if (form === "flat") return (cells) => decoders[0]!(cells[0]);
  return (cells) => decoders.map((decode, index) => decode(cells[index]));
}

function layoutReader({ meta, fields, offset, related }: RowLayout, dialect: Dialect): RowReader<Row> {
  const hydrate = hydrator(meta, fields, dialect, offset);
  const children = related.map((child) => ({
    via: child.via,
    key: child.offset + child.fields.indexOf(child.meta.pk),
    start: layoutReader(child, dialect),
  }));
  return (database) => {
    const result = new ResultSet(database);
    if (children.length === 0) return (cells) => hydrate(cells, result);
    const readers = children.map(({ start }) => start(database));
    return (cells) => {
      const row = hydrate(cells, result);
      for (let index = 0; index < children.length; index++) {
        const { via, key } = children[index]!;
        const child = cells[key] === null ? null : readers[index]!(cells);
        if (typeof via === "string") row[via] = child;
        else setRelated(row, via, child);
      }
      return row;
    };
  };
}

/** The annotations are the last of `width` columns. */
export function modelReader(
  layout: RowLayout,
  annotations: readonly Selected[],
  width: number,
  dialect: Dialect,
): RowReader<Row> {
  const start = layoutReader(layout, dialect);
  if (annotations.length === 0) return start;
  const assign = assigner(annotations, dialect, width - annotations.length);
  return (database) => {
    const read = start(database);
    return (cells) => assign(read(cells), cells);
  };
}
