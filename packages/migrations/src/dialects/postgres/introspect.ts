import type { Database } from "@quintette/models";
import type { ItemKind, LiveColumn, LiveItem, LiveTable } from "../../schema/table.js";

const TABLES = `
  SELECT relname::text, oid::int8 FROM pg_class
  WHERE relkind IN ('r', 'p') AND NOT relispartition AND pg_table_is_visible(oid)
    AND relnamespace::regnamespace::text NOT IN ('pg_catalog', 'information_schema')`;

const COLUMNS = `
  SELECT attname::text, format_type(atttypid, atttypmod), NOT attnotnull,
    attidentity <> '' OR coalesce(pg_get_expr(adbin, adrelid) LIKE 'nextval(%', false), atthasdef, attgenerated <> ''
  FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  WHERE attrelid = $1 AND attnum > 0 AND NOT attisdropped ORDER BY attnum`;

function namesOf(numbers: string, table: string): string {
  return `ARRAY(SELECT attname::text FROM unnest(${numbers}) WITH ORDINALITY AS k(n, place)
    JOIN pg_attribute ON attrelid = ${table} AND attnum = n ORDER BY place)`;
}

const CONSTRAINTS = `
  SELECT conname::text, contype::text, ${namesOf("conkey", "conrelid")}, pg_get_constraintdef(oid),
    (SELECT relname::text FROM pg_class WHERE pg_class.oid = confrelid), ${namesOf("confkey", "confrelid")}
  FROM pg_constraint WHERE conrelid = $1 AND contype IN ('p', 'u', 'c', 'f') ORDER BY 1`;

const INDEXES = `
  SELECT relname::text, indisunique, ${namesOf("indkey::int2[]", "indrelid")}, pg_get_indexdef(indexrelid),
    indexprs IS NOT NULL OR indpred IS NOT NULL OR indnkeyatts < indnatts OR 0 <> ANY (indoption::int2[])
      OR relam <> (SELECT oid FROM pg_am WHERE amname = 'btree'),
    (SELECT opcname::text FROM pg_opclass WHERE pg_opclass.oid = indclass[0] AND NOT opcdefault), indisvalid
  FROM pg_index JOIN pg_class ON pg_class.oid = indexrelid
  WHERE indrelid = $1
    AND NOT EXISTS (SELECT 1 FROM pg_constraint WHERE conindid = indexrelid AND contype IN ('p', 'u', 'x'))
  ORDER BY 1`;

const KINDS: Record<string, ItemKind> = { u: "unique", c: "check", f: "foreignKey" };

type ColumnRow = [string, string, boolean, boolean, boolean, boolean];
type ConstraintRow = [string, string, string[], string, string | null, string[]];
type IndexRow = [string, boolean, string[], string, boolean, string | null, boolean];

function toColumn([name, type, nullable, autoIncrement, hasDefault, generated]: ColumnRow): LiveColumn {
  return { name, type, null: nullable, autoIncrement, hasDefault, generated };
}

function toConstraint([name, type, columns, definition, table, targetColumns]: ConstraintRow): LiveItem {
  const target = table === null ? undefined : { table, columns: targetColumns };
  return {
    kind: KINDS[type]!,
    name,
    columns,
    constraint: true,
    definition: type === "c" ? definition : undefined,
    target,
  };
}

function toIndex([name, unique, columns, definition, special, operatorClass, valid]: IndexRow): LiveItem {
  return {
    kind: unique ? "unique" : "index",
    name,
    columns,
    constraint: false,
    definition: special ? definition : undefined,
    operatorClass: operatorClass ?? undefined,
    invalid: !valid,
  };
}

export async function tableNames(database: Database): Promise<string[]> {
  return (await database.rows(TABLES)).map(([name]) => name as string).sort();
}

export async function introspect(database: Database, names: readonly string[]): Promise<LiveTable[]> {
  const tables: LiveTable[] = [];
  for (const [name, oid] of await database.rows(`${TABLES} AND relname = ANY ($1) ORDER BY 1`, [names])) {
    const constraints = (await database.rows(CONSTRAINTS, [oid])) as ConstraintRow[];
    const indexes = (await database.rows(INDEXES, [oid])) as IndexRow[];
    const key = constraints.find(([, type]) => type === "p");
    tables.push({
      name: name as string,
      columns: ((await database.rows(COLUMNS, [oid])) as ColumnRow[]).map(toColumn),
      primaryKey: key?.[2] ?? [],
      primaryKeyName: key?.[0],
      items: [...constraints.filter((row) => row !== key).map(toConstraint), ...indexes.map(toIndex)],
    });
  }
  return tables;
}
