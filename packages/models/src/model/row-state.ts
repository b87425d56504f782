import type { Database } from "../database/database.js";
import type { RoutingHints } from "../database/routing.js";
import type { Dialect } from "../dialects/dialect.js";
import { memoize } from "../meta/memoize.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Relation } from "../meta/relation.js";
import { generate } from "./generate.js";
import type { Row } from "./model-class.js";

/** The rows that one query gave. They are peers: what is loaded for one of them later is loaded for all. */
export class ResultSet {
  readonly alias: string;
  readonly rows: Row[] = [];
  /** Loads for all the rows that are under way, so that rows asking at once share a query. */
  pending: Map<Relation | ModelField, Promise<unknown>> | undefined;
  /** The to-many relations that were loaded for all the rows, and the count of writes to their tables by then. */
  lists: Map<Relation, { writes: number; byKey: Map<unknown, Row[]> }> | undefined;

  constructor(database: Pick<Database, "alias">) {
    this.alias = database.alias;
  }
}

/** Where each field is among a row's cells. All the rows of one shape share it. */
export interface Layout {
  readonly dialect: Dialect;
  readonly positions: ReadonlyMap<ModelField, number>;
  /** The cells are parameters that were sent, not what a driver returned. */
  readonly sent: boolean;
  readonly deferred: readonly ModelField[];
}

/** What a row knows besides its values. */
export class RowState {
  /** Loaded relations, and the values of fields that wrap what they hold. */
  held: Map<Relation | ModelField, unknown> | undefined = undefined;
  /** Encoded values that the database is known to hold since `cells`; `undefined` where that is not known. */
  saved: Map<ModelField, unknown> | undefined = undefined;

  constructor(
    /** Undefined until the row is saved. */
    public result?: ResultSet,
    public layout?: Layout,
    /** The row as it was read. Comparing with it finds every change, even one made inside a value, at no cost to reads. */
    public cells?: readonly unknown[],
  ) {}

  /** The row is not in the database yet. */
  get adding(): boolean {
    return this.result === undefined;
  }

  hold(key: Relation | ModelField, value: unknown): void {
    (this.held ??= new Map()).set(key, value);
  }
}

const STATE = Symbol("state");

/** Passed to a model's constructor by a query, which then gives the row its state and values. */
export const LOADING = Symbol("loading");

/** `new Stamp(row, state)` gives a row of one model its state. */
export interface Stamp {
  new (row: object, state: RowState): object;
  read: (this: object) => RowState;
}

/**
 * The state is a private field, so that it stays out of copies, comparisons and JSON. Each model has a field of its own,
 * because V8 takes a slow path to add one field to objects of many shapes.
 */
export const stampFor = memoize((meta: ModelMeta): Stamp => {
  const source = `class extends function (row) { return row; } {
    // ${meta.label}
    #state;
    constructor(row, state) { super(row); this.#state = state; }
    static read() { return this.#state; }
  }`;
  const stamp = generate<Stamp>({}, source);
  Object.defineProperty(meta.classes.base.prototype, STATE, { get: stamp.read, configurable: true });
  return stamp;
});

export function stateOf(row: object): RowState {
  return (row as { [STATE]: RowState })[STATE];
}

/** Whether a value is a row of any model. */
export function isAnyRow(value: unknown): value is Row {
  return typeof value === "object" && value !== null && STATE in value;
}

export function hintsFor(row: Row): RoutingHints {
  return { instance: row, origin: stateOf(row).result?.alias };
}
