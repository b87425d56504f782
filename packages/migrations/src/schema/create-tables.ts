import { type Database, getDatabase } from "@quintette/models";
import { type ModelMeta, registerModels } from "@quintette/models/registry";
import { schemaDialectOf } from "../dialects/schema-dialect-of.js";
import { applyChange } from "./apply-change.js";
import { compareTables } from "./compare-tables.js";
import { describeTable } from "./describe-table.js";
import { liveSession } from "./session.js";
import type { LiveTable, Table } from "./table.js";

/** Model classes, as a list or as the exports of a module. */
export type ModelList = Readonly<Record<string, unknown>> | readonly unknown[];

/** A model and its automatic through models, as far as they have tables. */
export function withLinks(meta: ModelMeta): ModelMeta[] {
  const links = meta.localManyToMany.filter(({ options }) => options.through === undefined);
  return meta.proxy ? [] : [meta, ...links.map((field) => field.relation!.through!.meta)];
}

function tablesOf(models: ModelList, { dialect }: Database): Table[] {
  return [...new Set(registerModels(models).flatMap(withLinks))].map((meta) => describeTable(meta, dialect));
}

async function changeTables(database: Database, before: Table[], after: Table[]): Promise<void> {
  const work = (): Promise<void> => applyChange(liveSession(database), compareTables(before, after, new Map()));
  await (database.dialect.capabilities.transactionalDdl ? database.atomic(work) : work());
}

/**
 * Makes the tables of some models, with no migration files and no record. It suits tests and scripts.
 *
 * @example
 * await createTables([Author, Post]);
 */
export async function createTables(models: ModelList, database: Database = getDatabase()): Promise<void> {
  await changeTables(database, [], tablesOf(models, database));
}

/**
 * Drops those tables of some models that exist, with their rows.
 *
 * @example
 * await dropTables([Author, Post]);
 */
export async function dropTables(models: ModelList, database: Database = getDatabase()): Promise<void> {
  const existing = await schemaDialectOf(database.dialect).tableNames(database);
  const tables = tablesOf(models, database).filter(({ name }) => existing.includes(name));
  await changeTables(database, tables, []);
}

/**
 * Reads the columns, keys, indexes and constraints of every table, or of the named ones that exist.
 *
 * @example
 * const [posts] = await introspect(db, ["blog_post"]);
 */
export async function introspect(database: Database = getDatabase(), names?: readonly string[]): Promise<LiveTable[]> {
  const schema = schemaDialectOf(database.dialect);
  return schema.introspect(database, names ?? (await schema.tableNames(database)));
}
