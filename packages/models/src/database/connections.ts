import type { Dialect } from "../dialects/dialect.js";
import { dialectFor } from "../dialects/dialect-for.js";
import type { DriverOptions } from "../dialects/driver.js";
import type { AtomicOptions, Database, OnCommitOptions } from "./database.js";
import { DatabaseConfigurationError } from "./errors.js";
import { PooledDatabase, type PoolOptions } from "./pooled-database.js";

export interface ConnectOptions extends PoolOptions, DriverOptions {
  /** The name that `using()` and routers know it by. Default: `"default"`. */
  alias?: string;
  /** A dialect of your own. Default: the built-in one that the URL's scheme names. */
  dialect?: Dialect;
}

export const DEFAULT_ALIAS = "default";

const MINIMUMS = { poolSize: 1, waitTimeout: 1, busyTimeout: 0, statementCacheSize: 1 } as const;
const OPTION_NAMES = ["alias", "dialect", ...Object.keys(MINIMUMS), "namedStatements", "driverOptions"];
const LARGEST_TIMEOUT = 2 ** 31 - 1;

const databases = new Map<string, Database>();

function checkOptions(options: ConnectOptions): void {
  const refuse = (message: string): never => {
    throw new DatabaseConfigurationError(message, { code: "invalid_database_option" });
  };
  for (const name of Object.keys(options)) {
    if (!OPTION_NAMES.includes(name)) refuse(`connect() has no option "${name}". Options: ${OPTION_NAMES.join(", ")}.`);
  }
  for (const [name, minimum] of Object.entries(MINIMUMS)) {
    const value = options[name as keyof typeof MINIMUMS];
    if (value === undefined || (Number.isInteger(value) && value >= minimum && value <= LARGEST_TIMEOUT)) continue;
    refuse(`The option "${name}" must be a whole number from ${minimum} to ${LARGEST_TIMEOUT}, not ${value}.`);
  }
}

/**
 * Names a database. Nothing is opened until the first query. It takes the place of an earlier database of the same
 * alias, which stays usable through its own handle.
 *
 * @example
 * connect(process.env.DATABASE_URL ?? "sqlite:site.sqlite3");
 * connect("postgres://reader@replica/site", { alias: "replica" });
 */
export function connect(url: string, options: ConnectOptions = {}): Database {
  checkOptions(options);
  const { alias = DEFAULT_ALIAS, dialect = dialectFor(url) } = options;
  const database: Database = new PooledDatabase(alias, dialect, dialect.createDriver(url, options), options, () => {
    if (databases.get(alias) === database) databases.delete(alias);
  });
  databases.set(alias, database);
  return database;
}

/**
 * The database that was connected under `alias`.
 *
 * @example
 * await getDatabase("replica").sql`select 1`;
 */
export function getDatabase(alias: string = DEFAULT_ALIAS): Database {
  const database = databases.get(alias);
  if (database) return database;
  const known = databases.size > 0 ? ` Connected: ${[...databases.keys()].join(", ")}.` : "";
  const call = alias === DEFAULT_ALIAS ? "connect(url)" : `connect(url, { alias: ${JSON.stringify(alias)} })`;
  throw new DatabaseConfigurationError(`No database is connected as "${alias}".${known} Call ${call} first.`, {
    code: "unknown_database",
  });
}

/** Every database that is connected, for checks and for closing them all. */
export function connectedDatabases(): Database[] {
  return [...databases.values()];
}

/**
 * Stands for whichever database is the default one when it is used.
 *
 * @example
 * const [row] = await db.sql<{ total: number }>`select count(*) as total from blog_post`;
 */
export const db: Database = new Proxy({} as Database, {
  get(_target, name) {
    // Loggers and promise resolution probe objects for other names, and must not fail before connect().
    if (name !== "alias" && name !== "dialect" && !(name in PooledDatabase.prototype)) return undefined;
    if (name in Object.prototype) return Reflect.get(Object.prototype, name) as unknown;
    const database = getDatabase();
    const member: unknown = Reflect.get(database, name);
    return typeof member === "function" ? (member.bind(database) as unknown) : member;
  },
});

/**
 * Runs `work` in a transaction, which every query inside it joins. A thrown error undoes it. Blocks nest.
 *
 * @example
 * await atomic(async () => {
 *   const post = await Post.objects.create({ title: "Hello" });
 *   await post.tags.add(news);
 * });
 */
export async function atomic<T>(
  work: () => T | PromiseLike<T>,
  options: AtomicOptions & { using?: string } = {},
): Promise<T> {
  return getDatabase(options.using).atomic(work, options);
}

/**
 * Runs `callback` after the open transaction commits, never if it is undone, and now if none is open.
 *
 * @example
 * onCommit(() => sendWelcomeMail(user));
 */
export function onCommit(callback: () => unknown, options: OnCommitOptions & { using?: string } = {}): void {
  getDatabase(options.using).onCommit(callback, options);
}
