import type { Dialect } from "./dialect.js";
import { mariadbDialect, mysqlDialect } from "./mysql/dialect.js";
import { postgresDialect } from "./postgres/dialect.js";
import { sqliteDialect } from "./sqlite/dialect.js";
import { badUrl } from "./url.js";

/**
 * The built-in dialect that a URL's scheme names. It loads no driver.
 *
 * @example
 * dialectFor("postgres://localhost/site").columnType({ kind: "json" }); // "jsonb"
 */
export function dialectFor(url: string): Dialect {
  if (typeof url !== "string" || url === "") throw badUrl("is missing");
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url)?.[1]?.toLowerCase();
  if (scheme === "sqlite") return sqliteDialect;
  if (scheme === "postgres" || scheme === "postgresql") return postgresDialect;
  if (scheme === "mysql") return mysqlDialect;
  if (scheme === "mariadb") return mariadbDialect;
  const named = scheme && url.startsWith("//", scheme.length + 1);
  throw badUrl(named ? `has the scheme "${scheme}", which needs connect()'s "dialect" option` : "has no known scheme");
}
