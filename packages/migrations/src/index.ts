export { makeMigrations, type MakeOptions } from "./commands/make-migrations.js";
export { mergeMigrations } from "./commands/merge-migrations.js";
export { squashMigrations, type SquashOptions } from "./commands/squash-migrations.js";
export { MigrationError, type MigrationErrorCode } from "./errors.js";
export { migrate, type MigrateOptions, type MigrationRun } from "./executor/migrate.js";
export {
  type MigrationStatus,
  planMigrations,
  type PlannedMigration,
  showMigrations,
  sqlMigrate,
} from "./executor/reports.js";
export { defineMigration, type MigratedApp, type Migration } from "./graph/migration.js";
export { type CodeContext, noop, runCode, runSql, stateOnly } from "./operations/data.js";
export { addField, alterField, removeField, renameField } from "./operations/fields.js";
export { addConstraint, addIndex, removeConstraint, removeIndex } from "./operations/indexes.js";
export { alterModel, createModel, deleteModel, renameModel } from "./operations/models.js";
export type { Operation } from "./operations/operation.js";
export { createTables, dropTables, introspect } from "./schema/create-tables.js";
export type { LiveColumn, LiveItem, LiveTable } from "./schema/table.js";
export type { MigrationFile } from "./writer/write-migration.js";
export { dumpData, type DumpOptions } from "./fixtures/dump-data.js";
export { loadData, type LoadOptions } from "./fixtures/load-data.js";
export { inspectDb, type InspectOptions } from "./inspect/inspect-db.js";
