export { sql } from "kysely";
export { atomic, connect, connectedDatabases, type ConnectOptions, db, getDatabase, onCommit } from "./connections.js";
export type { AtomicOptions, Database, QueryEvent, Sandbox } from "./database.js";
export {
  DatabaseConfigurationError,
  DatabaseError,
  DataError,
  IntegrityError,
  NotSupportedError,
  OperationalError,
  ProgrammingError,
  TransactionManagementError,
} from "./errors.js";
export { allowMigrate, replicaRouter, type Router, setRouters } from "./routing.js";
