import type { Dialect } from "@quintette/models/dialect";
import type { ModelField, ModelMeta } from "@quintette/models/registry";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { MigrationError } from "../errors.js";
import { declaredItems, impliedItems } from "./describe-items.js";
import type { Item, Table, TableColumn } from "./table.js";

function tableKey(meta: ModelMeta): string {
  return meta.autoCreatedBy?.label ?? meta.label;
}

/** The fields of a table of links are named after models, so they are known by their side instead. */
function columnKey(field: ModelField): string {
  const through = field.meta.autoCreatedBy?.relation?.through;
  if (field === through?.source) return "from";
  return field === through?.target ? "to" : field.name;
}

function describeColumn(field: ModelField, dialect: Dialect): TableColumn {
  const auto = field.auto && field === field.meta.pk;
  const storage = { ...field.storage, auto };
  const { targetField } = field;
  return {
    key: columnKey(field),
    name: field.column,
    type: field.field.columnType?.(dialect.name) ?? dialect.columnType(storage),
    storage,
    null: field.null && field !== field.meta.pk,
    auto,
    comment: field.options.dbComment,
    field,
    target: field.relation && { table: tableKey(targetField.meta), column: columnKey(targetField) },
  };
}

function assertNamesFit(label: string, names: readonly string[], { capabilities }: Dialect): void {
  const long = names.find((name) => Buffer.byteLength(name) > capabilities.maxNameLength);
  if (long === undefined) return;
  throw new MigrationError(
    "invalid_models",
    `${label} needs the name "${long}", and this database allows ${capabilities.maxNameLength} bytes. ` +
      "Give a shorter one with dbTable, dbColumn or name.",
  );
}

/** The table of a model that is not a proxy. */
export function describeTable(meta: ModelMeta, dialect: Dialect): Table {
  const schema = schemaDialectOf(dialect);
  const columns = meta.localFields.map((field) => describeColumn(field, dialect));
  const wanted = [
    ...columns.flatMap((column) => impliedItems(column, dialect, schema)),
    ...declaredItems(meta, dialect),
  ];
  const items = new Map<string, Item>();
  const unsupported: string[] = [];
  for (const item of wanted) {
    const adapted = schema.adaptItem(item, columns);
    if (adapted && !items.has(item.name)) items.set(item.name, adapted);
    else if (!adapted && !item.implied) unsupported.push(item.name);
  }
  assertNamesFit(meta.label, [meta.dbTable, ...columns.map(({ name }) => name), ...items.keys()], dialect);
  return {
    key: tableKey(meta),
    name: meta.dbTable,
    managed: meta.managed,
    columns,
    primaryKey: columns.find(({ field }) => field === meta.pk)!,
    items: [...items.values()],
    tablespace: meta.options.dbTablespace,
    unsupported,
  };
}
