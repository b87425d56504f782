import type { Dialect } from "@quintette/models/dialect";
import { MigrationError } from "../errors.js";
import { mysqlSchema } from "./mysql/schema.js";
import { postgresSchema } from "./postgres/schema.js";
import type { SchemaDialect } from "./schema-dialect.js";
import { sqliteSchema } from "./sqlite/schema.js";

const BUILT_IN = new Map(Object.entries({ sqlite: sqliteSchema, postgres: postgresSchema, mysql: mysqlSchema }));

export function schemaDialectOf(dialect: Dialect): SchemaDialect {
  const schema = dialect.schema ?? BUILT_IN.get(dialect.name);
  if (schema) return schema;
  throw new MigrationError(
    "not_supported",
    `The dialect "${dialect.name}" does not say how its schema changes. Give it a "schema", such as one of those in ` +
      "@quintette/migrations/dialect.",
  );
}
