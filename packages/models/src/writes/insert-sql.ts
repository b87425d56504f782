import type { Dialect } from "../dialects/dialect.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";

/** What to do when a row breaks a unique constraint. With no `update` fields, nothing. */
export interface OnConflict {
  readonly unique: readonly ModelField[];
  readonly update: readonly ModelField[];
}

function conflictClause(table: ModelMeta, dialect: Dialect, { unique, update }: OnConflict): string {
  const name = (field: ModelField): string => dialect.quote(field.column);
  if (!dialect.capabilities.conflictTarget) {
    // `insert ignore` would also swallow values that do not fit, so skipping is spelt as an update that does nothing.
    const assignments = update.map((field) => `${name(field)} = values(${name(field)})`);
    return ` on duplicate key update ${assignments.join(", ") || `${name(table.pk)} = ${name(table.pk)}`}`;
  }
  if (update.length === 0) return " on conflict do nothing";
  const assignments = update.map((field) => `${name(field)} = excluded.${name(field)}`);
  return ` on conflict (${unique.map(name).join(", ")}) do update set ${assignments.join(", ")}`;
}

/** An insert into one table, for any number of rows. */
export class InsertSql {
  /** What comes before the rows' values, and after them. */
  readonly head: string;
  readonly tail: string;
  #single: string | undefined;
  #batch: { rows: number; sql: string } | undefined;

  constructor(
    table: ModelMeta,
    readonly fields: readonly ModelField[],
    readonly dialect: Dialect,
    /** The statement gives each row's primary key. */
    readonly returning: boolean,
    conflict: OnConflict | undefined,
  ) {
    const columns = fields.map((field) => dialect.quote(field.column)).join(", ");
    const values =
      fields.length === 0 && dialect.capabilities.defaultValues ? "default values" : `(${columns}) values `;
    this.head = `insert into ${dialect.quote(table.dbTable)} ${values}`;
    this.tail =
      (conflict && fields.length > 0 ? conflictClause(table, dialect, conflict) : "") +
      (returning ? ` returning ${dialect.quote(table.pk.column)}` : "");
  }

  /** The statement for that many rows of parameters. It keeps the two that recur: one row, and the last full batch. */
  forRows(rows: number): string {
    if (rows === 1) return (this.#single ??= this.#build(1));
    if (this.#batch?.rows !== rows) this.#batch = { rows, sql: this.#build(rows) };
    return this.#batch.sql;
  }

  #build(rows: number): string {
    const { fields, dialect } = this;
    if (fields.length === 0 && dialect.capabilities.defaultValues) return this.head + this.tail;
    let position = 0;
    const tuples = Array.from(
      { length: rows },
      () => `(${fields.map(() => dialect.placeholder(++position)).join(", ")})`,
    );
    return this.head + tuples.join(", ") + this.tail;
  }
}
