import type { AnyQuerySet, AnyRow, ModelMeta } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { invalidOption, unsuitable } from "../errors.js";
import type { AdminContext } from "../options/options.js";
import { checkShape } from "../options/shapes.js";
import type { ColumnSpec } from "../options/untyped.js";
import { readPath, singlePath, unknownField } from "./paths.js";
import { capitalize, labelFrom } from "./words.js";

const ALTERS_DATA = Symbol.for("quintette.altersData");

/** A value that is shown for a row: in the list, in the export, or read-only in a form. */
export interface Column {
  /** Its name in the query string. */
  readonly key: string;
  readonly label: string;
  readonly field?: ModelField;
  /** What to order by, if it can be sorted. */
  readonly orderBy?: string;
  /** Adds what `read` needs to a query. */
  prepare?(rows: AnyQuerySet): AnyQuerySet;
  read(row: AnyRow, context: AdminContext): unknown;
}

function pathColumn(meta: ModelMeta, text: string): Column {
  const path = singlePath(meta, text);
  const joined = path.members.flatMap((member) => member.relation?.name ?? []).join("__");
  const kind = path.field?.storage.kind;
  return {
    key: text,
    label: path.label,
    field: path.field,
    orderBy: kind === "json" || kind === "binary" ? undefined : text,
    prepare: (rows) => (joined ? rows.selectRelated(joined) : rows),
    read: (row) => readPath(row, path),
  };
}

function memberColumn(meta: ModelMeta, name: string): Column {
  const { prototype } = meta.model;
  if (!(name in prototype)) throw unknownField(meta, name);
  if (meta.accessors.get(name)?.many) singlePath(meta, meta.accessors.get(name)!.name);
  for (let holder: unknown = prototype; holder; holder = Object.getPrototypeOf(holder)) {
    const method = Object.getOwnPropertyDescriptor(holder, name)?.value as { [ALTERS_DATA]?: boolean } | undefined;
    if (method?.[ALTERS_DATA]) throw unsuitable(`${meta.name}.${name}() changes data.`, "Make it an action.");
  }
  return {
    key: name,
    label: name === "toString" ? capitalize(meta.verboseName) : labelFrom(name),
    read: (row) => (typeof row[name] === "function" ? (row[name] as () => unknown).call(row) : row[name]),
  };
}

function namedColumn(meta: ModelMeta, name: string): Column {
  const field = meta.findField(name);
  // `authorId` is the key itself, where `author` is the row.
  if (field?.relation && field.name !== name) return keyColumn(name);
  return field || name.includes("__") ? pathColumn(meta, name) : memberColumn(meta, name);
}

const keyColumn = (name: string): Column => ({
  key: name,
  label: labelFrom(name),
  orderBy: name,
  read: (row) => row[name],
});

/** `key` names a column that has no name of its own. */
export function compileColumn(meta: ModelMeta, spec: ColumnSpec, key: string): Column {
  if (typeof spec === "string") return namedColumn(meta, spec);
  if (typeof spec === "function") {
    if (spec.name) return { key, label: labelFrom(spec.name), read: spec };
    throw invalidOption("A function with no name gives its column no heading.", "Write { label, value: (row) => … }.");
  }
  const { label, value, orderBy, expression } = { ...spec };
  checkShape("column", spec, ["label", expression ? "expression" : "value"]);
  if (expression) {
    const name = `adminColumn${key}`;
    const prepare = (rows: AnyQuerySet): AnyQuerySet => rows.annotate({ [name]: expression });
    return { ...keyColumn(name), key, label, prepare };
  }
  const column = typeof value === "string" ? namedColumn(meta, value) : { read: value! };
  return { ...column, key, label, ...(orderBy && { orderBy: singlePath(meta, orderBy).text }) };
}

export function withColumns(rows: AnyQuerySet, columns: readonly Column[]): AnyQuerySet {
  return columns.reduce((prepared, column) => column.prepare?.(prepared) ?? prepared, rows);
}
