export type { Session } from "../schema/session.js";
export type { IndexTerm, Item, Table, TableColumn } from "../schema/table.js";
export { mysqlSchema } from "./mysql/schema.js";
export { postgresSchema } from "./postgres/schema.js";
export type { ColumnEdit, ItemContext, SchemaDialect, TableEdit } from "./schema-dialect.js";
export { sqliteSchema } from "./sqlite/schema.js";
