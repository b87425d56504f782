import type { Deconstructed } from "@quintette/fields";
import type { Dialect } from "@quintette/models/dialect";
import { literalSql, type ModelMeta, referencedFields } from "@quintette/models/registry";
import type { SchemaDialect } from "../dialects/schema-dialect.js";
import { MigrationError } from "../errors.js";
import { itemName } from "./item-name.js";
import type { IndexTerm, Item, ItemKind, TableColumn } from "./table.js";

interface IndexDeclaration {
  readonly name?: string;
  readonly condition?: object;
  readonly include?: readonly string[];
  readonly dbTablespace?: string;
  readonly deferrable?: "deferred" | "immediate";
  readonly nullsDistinct?: boolean;
}

/** The indexes and constraints that a field's own options call for. */
export function impliedItems(column: TableColumn, dialect: Dialect, schema: SchemaDialect): Item[] {
  const { field, name } = column;
  const { meta, targetField } = field;
  const item = (kind: ItemKind, suffix: string, rest: Partial<Item>): Item => ({
    kind,
    name: itemName(meta.dbTable, [name], suffix),
    columns: [name],
    implied: true,
    ...rest,
  });
  const index = { terms: [{ column: name }], tablespace: field.options.dbTablespace ?? meta.options.dbTablespace };
  const constrained = field.relation !== undefined && field.options.dbConstraint !== false;
  const indexed = field.dbIndex || (constrained && schema.foreignKeysNeedIndexes);
  const operatorClass = field.unique || indexed ? schema.patternClass?.(column) : undefined;
  const condition = field.relation ? undefined : schema.columnCheck(column, dialect);
  const items: Item[] = [];
  if (field.unique && field !== meta.pk) items.push(item("unique", "_key", index));
  if (indexed && !field.unique) items.push(item("index", "", index));
  if (operatorClass) items.push(item("index", "_like", { ...index, operatorClass }));
  if (condition) items.push(item("check", "_check", { condition }));
  if (constrained) {
    items.push(item("foreignKey", "_fk", { target: { table: targetField.meta.dbTable, column: targetField.column } }));
  }
  return items;
}

function columnOf(meta: ModelMeta, path: string): string {
  const field = meta.field(path.split("__")[0]!);
  if (meta.localFields.includes(field)) return field.column;
  throw new MigrationError(
    "invalid_models",
    `An index or constraint of ${meta.label} uses "${path}", which is not a column of its own table. Move or remove it.`,
  );
}

function columnsIn(meta: ModelMeta, term: string | object | undefined): string[] {
  if (term === undefined) return [];
  const paths = typeof term === "string" ? [term.replace(/^-/, "")] : referencedFields(term);
  return paths.map((path) => columnOf(meta, path));
}

function indexTerm(meta: ModelMeta, term: string | object, dialect: Dialect): IndexTerm {
  if (typeof term === "string") return { column: columnsIn(meta, term)[0], descending: term.startsWith("-") };
  const { name, args = [] } = (term as { deconstruct(): Deconstructed }).deconstruct();
  if (name === "F" && !String(args[0]).includes("__")) return indexTerm(meta, String(args[0]), dialect);
  if (name !== "F.asc" && name !== "F.desc") return { sql: literalSql(meta, term, dialect) };
  const { nullsFirst, nullsLast } = (args[1] ?? {}) as { nullsFirst?: boolean; nullsLast?: boolean };
  const nulls = nullsFirst ? "first" : nullsLast ? "last" : undefined;
  return { ...indexTerm(meta, args[0] as object, dialect), descending: name === "F.desc", nulls };
}

/** The indexes and constraints in a model's options. */
export function declaredItems(meta: ModelMeta, dialect: Dialect): Item[] {
  const index = (kind: ItemKind, parts: readonly (string | object)[], declared: IndexDeclaration): Item => {
    const { condition, deferrable, nullsDistinct } = declared;
    const terms = parts.map((part) => indexTerm(meta, part, dialect));
    const involved = [...parts, condition, ...(declared.include ?? [])];
    const columns = [...new Set(involved.flatMap((part) => columnsIn(meta, part)))];
    const salt = terms.map(({ descending }) => (descending ? "-" : "+")).join("");
    return {
      kind,
      name: declared.name ?? itemName(meta.dbTable, columns, ...(kind === "unique" ? ["_uniq"] : ["_idx", salt])),
      columns,
      terms,
      condition: condition && literalSql(meta, condition, dialect),
      include: declared.include?.map((name) => columnOf(meta, name)),
      tablespace: declared.dbTablespace ?? meta.options.dbTablespace,
      deferrable,
      nullsDistinct,
    };
  };
  const check = (name: string, condition: object): Item => ({
    kind: "check",
    name,
    columns: [...new Set(columnsIn(meta, condition))],
    condition: literalSql(meta, condition, dialect),
  });
  return [
    ...meta.uniqueTogether.map((names) => index("unique", names, {})),
    ...meta.indexes.map((declared) => index("index", declared.fields, declared)),
    ...meta.constraints.map((declared) =>
      "check" in declared ? check(declared.name, declared.check) : index("unique", declared.unique, declared),
    ),
  ];
}
