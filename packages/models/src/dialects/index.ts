export type { MaybePromise } from "../database/database.js";
export type { Capabilities, Codec, Dialect } from "./dialect.js";
export { dialectFor } from "./dialect-for.js";
export type { Connection, Driver, DriverOptions, QueryResult, RunResult } from "./driver.js";
export { mariadbDialect, mysqlDialect } from "./mysql/dialect.js";
export { postgresDialect } from "./postgres/dialect.js";
export { sqliteDialect } from "./sqlite/dialect.js";
export type { JsonDialect, QueryDialect, Sql, TemporalDialect } from "./query-dialect.js";
export { standardQuery } from "./query-standard.js";
