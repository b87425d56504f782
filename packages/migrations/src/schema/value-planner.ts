import { randomUUID } from "node:crypto";
import { MigrationError, reasonOf } from "../errors.js";
import { type ColumnPair, keptTarget, type SchemaChange, type TablePair } from "./compare-tables.js";
import { convertValue } from "./convert-value.js";
import { ownFill, storedFill, storedZero } from "./fills.js";
import { familyOf, isInteger, isNumber, isWidening } from "./kinds.js";
import { isMilestone, type Session } from "./session.js";
import { isConstrained, type TableColumn } from "./table.js";

/** Stored values by the primary key that each row has before the change. */
export type RowValues = Map<unknown, unknown>;

/** Where a column's values come from, when they do not simply stay. */
export interface ValuePlan {
  /** The stored value for the rows that have none. */
  readonly fill?: unknown;
  readonly rows?: RowValues;
  /** No value can be found for some rows, so the column has to allow NULL. */
  readonly relaxed?: boolean;
}

export interface ValueOptions {
  /** The value or function that the operation gives for rows without a value, by the field's label. */
  readonly fills?: ReadonlyMap<string, unknown>;
  readonly backwards?: boolean;
  /** Whether a made-up value in the column could make a later step fail. */
  readonly isDemandedLater?: (column: TableColumn) => boolean;
}

/** Reads the rows to find each column's new values. It changes nothing, and throws if any value would be lost. */
export class ValuePlanner {
  readonly #plans = new Map<ColumnPair, ValuePlan>();

  constructor(
    private readonly session: Session,
    private readonly change: SchemaChange,
    private readonly options: ValueOptions,
  ) {}

  async plan(table: TablePair, pair: ColumnPair): Promise<ValuePlan> {
    let plan = this.#plans.get(pair);
    if (!plan) this.#plans.set(pair, (plan = await this.#makePlan(table, pair)));
    return plan;
  }

  async #makePlan(table: TablePair, pair: ColumnPair): Promise<ValuePlan> {
    const { before, after } = pair;
    if (!after) return {};
    const rows = before && (await this.#changedValues(table, pair, before, after));
    if (before && (after.null || !(before.null || this.#mayBeRelaxed(table, before, after, rows)))) return { rows };
    const plan = await this.#missingValues(table, before, after);
    if (!rows) return plan;
    for (const [key, value] of rows) rows.set(key, value ?? plan.rows?.get(key) ?? plan.fill ?? null);
    return { rows, relaxed: plan.relaxed };
  }

  /** Going backwards, an earlier step may have left NULL in a column that is declared without. */
  #mayBeRelaxed(table: TablePair, before: TableColumn, after: TableColumn, rows: RowValues | undefined): boolean {
    const changes = before.field.declaration !== after.field.declaration || before.type !== after.type || !!rows;
    return changes && before !== table.before.primaryKey && !!this.options.backwards && !!this.session.database;
  }

  async #changedValues(
    table: TablePair,
    pair: ColumnPair,
    before: TableColumn,
    after: TableColumn,
  ): Promise<RowValues | undefined> {
    const keys = await this.#movedKeys(pair);
    if (!keys && isWidening(before.storage, after.storage)) return undefined;
    const [from, to] = [before.storage, after.storage];
    // Databases resize text and numbers faithfully, so those are only checked.
    const native = !keys && (familyOf(from) === familyOf(to) || (isInteger(from) && isNumber(to)));
    // The spaces that fill a fixed-width column are no part of its values, so they need not fit.
    const isPadded = native && /^char(acter)?\(/i.test(before.type);
    const rows: RowValues = new Map();
    for await (const [key, stored] of this.#read(table, before)) {
      const value = this.#convert(table, after, key, stored, () => {
        const content = isPadded && typeof stored === "string" ? stored.replace(/(?<! ) +$/, "") : stored;
        if (!keys || stored === null) return convertValue(content, from, to, this.session.dialect);
        const moved = keys.get(stored);
        if (moved === undefined || moved === null) throw new RangeError("the row that it points at has no new key");
        return moved;
      });
      if (!native) rows.set(key, value);
    }
    return native ? undefined : rows;
  }

  /** When a foreign key comes to point at another column of the same rows: its new values by its old ones. */
  async #movedKeys(pair: ColumnPair): Promise<RowValues | undefined> {
    const table = keptTarget(this.change, pair);
    if (!table) return undefined;
    const old = table.before.columns.find(({ key }) => key === pair.before!.target!.column)!;
    const target = table.columns.find(({ after }) => after?.key === pair.after!.target!.column)!;
    if (target.before === old) return this.#movedKeys(target);
    const { rows, fill } = await this.plan(table, target);
    const keys: RowValues = new Map();
    for await (const [key, from, to] of this.#read(table, old, target.before ?? old)) {
      keys.set(from, rows?.get(key) ?? (target.before ? to : undefined) ?? fill);
    }
    return keys;
  }

  async #missingValues(table: TablePair, before: TableColumn | undefined, after: TableColumn): Promise<ValuePlan> {
    const { dialect, database } = this.session;
    const { backwards, fills, isDemandedLater } = this.options;
    const given = fills?.get(after.field.label);
    const fill = given ?? ownFill(after.field);
    if (after.null && fill === undefined) return {};
    if (database && !(await this.#anyRow(table, before))) return {};
    if (typeof fill === "function" && after.field.unique) {
      return { rows: await this.#eachRow(table, before, (_, stored) => stored ?? storedFill(fill, after, dialect)) };
    }
    if (after === table.after.primaryKey && (after.auto || backwards)) return this.#newKeys(table, before, after);
    if (backwards && given === undefined) {
      const isRisky = isConstrained(table.after, after.key) || isDemandedLater?.(after);
      if (isRisky || (before && fill === undefined)) return { relaxed: !after.null && !!database };
    }
    if (fill !== undefined) return { fill: storedFill(fill, after, dialect) };
    if (backwards) return { fill: storedZero(after, dialect) };
    if (!database) return {};
    throw new MigrationError(
      "value_needed",
      `${after.field.label} cannot be null, and rows of ${table.before.name} have no value for it. Give the operation ` +
        "{ fill: value }, or add the field with null: true, fill it in runCode, and then make it required.",
    );
  }

  /** A new primary key takes the old one's values where it can. */
  async #newKeys(table: TablePair, before: TableColumn | undefined, after: TableColumn): Promise<ValuePlan> {
    const old = table.before.primaryKey.storage;
    let count = 0;
    const next = (key: unknown): unknown => {
      const same = familyOf(old) === familyOf(after.storage);
      const text = after.storage.kind === "uuid" ? randomUUID() : String(++count);
      return convertValue(same ? key : text, same ? old : { kind: "text" }, after.storage, this.session.dialect);
    };
    const make = (key: unknown, stored: unknown): unknown =>
      stored ?? this.#convert(table, after, key, key, () => next(key));
    return { rows: await this.#eachRow(table, before, make) };
  }

  #convert(table: TablePair, after: TableColumn, key: unknown, stored: unknown, convert: () => unknown): unknown {
    try {
      return convert();
    } catch (cause) {
      throw new MigrationError(
        "value_does_not_fit",
        `${after.field.label} cannot become ${after.type}, because row ${String(key)} of ${table.before.name} holds ` +
          `"${String(stored).slice(0, 60)}": ${reasonOf(cause)} Correct the rows that do not fit, then migrate again.`,
        { cause },
      );
    }
  }

  async #eachRow(
    table: TablePair,
    column: TableColumn | undefined,
    value: (key: unknown, stored: unknown) => unknown,
  ): Promise<RowValues> {
    const rows: RowValues = new Map();
    for await (const [key, stored] of this.#read(table, ...(column ? [column] : []))) rows.set(key, value(key, stored));
    return rows;
  }

  async #anyRow({ before }: TablePair, nullIn: TableColumn | undefined): Promise<boolean> {
    const { dialect, database } = this.session;
    const where = nullIn ? ` WHERE ${dialect.quote(nullIn.name)} IS NULL` : "";
    return (await database!.rows(`SELECT 1 FROM ${dialect.quote(before.name)}${where} LIMIT 1`)).length > 0;
  }

  /** Each row's primary key, then the given columns. */
  async *#read({ before }: TablePair, ...columns: TableColumn[]): AsyncGenerator<unknown[]> {
    const { dialect, database } = this.session;
    if (!database) return;
    const names = [before.primaryKey, ...columns].map(({ name }) => dialect.quote(name));
    const sql = `SELECT ${names.join(", ")} FROM ${dialect.quote(before.name)} ORDER BY 1`;
    let count = 0;
    for await (const chunk of database.stream(sql)) {
      yield* chunk;
      count += chunk.length;
      if (isMilestone(count, chunk.length)) this.session.notify(`Read ${count} rows of ${before.name}`);
    }
  }
}
