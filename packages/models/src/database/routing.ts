import { DEFAULT_ALIAS, getDatabase } from "./connections.js";
import type { Database } from "./database.js";

/** The part of a model's `meta` that routers go by. */
export interface RoutedModel {
  readonly label: string;
  readonly appLabel: string;
  readonly name: string;
}

export interface RoutingHints {
  /** The row that is being saved, or whose relation is being followed. */
  instance?: unknown;
  /** The alias that `instance` came from. It is used when no router has an opinion. */
  origin?: string;
}

/** Chooses among databases. A method that is missing, or gives `undefined`, leaves the choice to the next router. */
export interface Router {
  dbForRead?(model: RoutedModel, hints: RoutingHints): string | undefined;
  dbForWrite?(model: RoutedModel, hints: RoutingHints): string | undefined;
  /** Whether two rows may be related. Without an opinion they may when they come from the same database. */
  allowRelation?(first: RoutingHints, second: RoutingHints): boolean | undefined;
  allowMigrate?(alias: string, appLabel: string, modelName?: string): boolean | undefined;
}

const NO_HINTS: RoutingHints = {};

let routers: readonly Router[] = [];

/**
 * Sets the routers, which are asked in order.
 *
 * @example
 * setRouters([{ dbForRead: (model) => (model.appLabel === "archive" ? "archive" : undefined) }]);
 */
export function setRouters(list: readonly Router[]): void {
  routers = [...list];
}

/**
 * A router that writes to one database and reads from its replicas in turn.
 *
 * @example
 * setRouters([replicaRouter({ replicas: ["replica1", "replica2"] })]);
 */
export function replicaRouter(options: { primary?: string; replicas: readonly string[] }): Router {
  const { primary = DEFAULT_ALIAS, replicas } = options;
  const isOurs = ({ origin }: RoutingHints): boolean => !origin || origin === primary || replicas.includes(origin);
  let turn = 0;
  return {
    dbForRead: (_model, hints) => (isOurs(hints) ? (replicas[turn++ % replicas.length] ?? primary) : undefined),
    dbForWrite: (_model, hints) => (isOurs(hints) ? primary : undefined),
    allowRelation: (first, second) => (isOurs(first) && isOurs(second)) || undefined,
    allowMigrate: (alias) => (replicas.includes(alias) ? false : undefined),
  };
}

function ask<T>(question: (router: Router) => T | undefined): T | undefined {
  for (const router of routers) {
    const answer = question(router);
    if (answer != null) return answer;
  }
  return undefined;
}

/** The database for a query on `model`: the alias given to `using()`, or else what the routers say. */
export function databaseFor(
  model: RoutedModel,
  intent: "read" | "write",
  alias?: string,
  hints: RoutingHints = NO_HINTS,
): Database {
  if (alias !== undefined || routers.length === 0) return getDatabase(alias ?? hints.origin);
  const writer = getDatabase(ask((router) => router.dbForWrite?.(model, hints)) ?? hints.origin);
  // A transaction has to see its own writes, which no replica has yet.
  if (intent === "write" || writer.inTransaction) return writer;
  return getDatabase(ask((router) => router.dbForRead?.(model, hints)) ?? hints.origin);
}

export function allowRelation(
  first: unknown,
  firstAlias: string | undefined,
  second: unknown,
  secondAlias: string | undefined,
): boolean {
  const answer = ask((router) =>
    router.allowRelation?.({ instance: first, origin: firstAlias }, { instance: second, origin: secondAlias }),
  );
  return answer ?? (!firstAlias || !secondAlias || firstAlias === secondAlias);
}

/** Whether the routers want a model's table, or an app's other operations, in the database `alias`. */
export function allowMigrate(alias: string, appLabel: string, modelName?: string): boolean {
  return ask((router) => router.allowMigrate?.(alias, appLabel, modelName)) ?? true;
}
