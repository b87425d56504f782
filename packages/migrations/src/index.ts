export { MigrationError, type MigrationErrorCode } from "./errors.js";
export { createTables, dropTables, introspect } from "./schema/create-tables.js";
export type { LiveColumn, LiveItem, LiveTable } from "./schema/table.js";
