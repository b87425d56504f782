import type { Column } from "@quintette/fields";
import type { DialectAdapter, QueryCompiler } from "kysely";
import type { Driver, DriverOptions } from "./driver.js";
import type { QueryDialect } from "./query-dialect.js";

/** Converts between a column's values and what its driver takes and gives. Both ways, `null` stays `null`. */
export interface Codec {
  readonly encode: (value: unknown) => unknown;
  readonly decode: (stored: unknown) => unknown;
}

/** What a database can do. Code outside the dialect folders asks these, and never the dialect's name. */
export interface Capabilities {
  /** The most parameters that one statement takes. */
  readonly maxParameters: number;
  /** The most rows to send in one `insert`. Default: 250, beyond which a server's statements run no faster. */
  readonly rowsPerInsert?: number;
  /** The longest name of a table, column, index or constraint. */
  readonly maxNameLength: number;
  /** The most digits of a decimal that are stored exactly. */
  readonly maxDecimalDigits: number;
  /** Whether every integer column holds 64 bits, whatever its declared type. */
  readonly wideIntegers: boolean;
  /** `insert … returning`. */
  readonly insertReturning: boolean;
  /** Which inserted row's key `RunResult.insertId` is. */
  readonly insertId: "first" | "last" | false;
  /** `insert into t default values`, as opposed to `insert into t () values ()`. */
  readonly defaultValues: boolean;
  /** `on conflict (…) do …`, as opposed to `on duplicate key update`. */
  readonly conflictTarget: boolean;
  /** Whether foreign keys are checked at commit rather than row by row. */
  readonly deferredConstraints: boolean;
  /** Whether a change of schema can be rolled back. */
  readonly transactionalDdl: boolean;
  /** `select … for update`, with `nowait` and `skip locked`. */
  readonly selectForUpdate: boolean;
  /** `for update of …` and `for no key update`. */
  readonly selectForUpdateOf: boolean;
  readonly distinctOn: boolean;
  readonly partialIndexes: boolean;
}

/**
 * Everything that differs between databases. To add one, spread a built-in dialect or write all of it.
 *
 * @example
 * connect("postgres://localhost/site", { dialect: { ...postgresDialect, columnType: myColumnType } });
 */
export interface Dialect {
  /** What custom fields and migrations know it by: `sqlite`, `postgres`, `mysql` or your own. */
  readonly name: string;
  readonly capabilities: Capabilities;
  /** How lookups, functions and the like are spelt. */
  readonly query: QueryDialect;
  /** Quotes one name, whatever characters it holds. */
  quote(name: string): string;
  /** The placeholder of a parameter, counting from 1. */
  placeholder(position: number): string;
  /** An encoded value as SQL text, for statements that take no parameters. */
  literal(encoded: unknown): string;
  /** The column's type as Django declares it, without `null`, key, identity or check clauses. */
  columnType(column: Column): string;
  /** `label` names the field in errors. A decimal column without `decimalPlaces` keeps the digits it is given. */
  codec(column: Column, label?: string): Codec;
  /** Turns Kysely's nodes into SQL, with no connection. */
  createCompiler(): QueryCompiler;
  createAdapter(): DialectAdapter;
  /** Checks the URL and opens nothing. */
  createDriver(url: string, options: DriverOptions): Driver;
}
