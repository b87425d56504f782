import type { Database } from "../database/database.js";
import type { Dialect } from "../dialects/dialect.js";
import type { ModelField } from "../meta/model-field.js";
import { memoize } from "../meta/memoize.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { generate, property } from "../model/generate.js";
import type { Row } from "../model/model-class.js";
import type { Layout } from "../model/row-state.js";
import { detach } from "../model/tracking.js";
import { encodeForWrite } from "./encode.js";
import { InsertSql, type OnConflict } from "./insert-sql.js";
import { Statement } from "./statement.js";

/** All that inserts into one table have in common. */
export class Inserter {
  /** Where each field is among the cells that `encode` gives. */
  readonly layout: Layout;
  /** A row's values as parameters. An expression is left as it is. */
  readonly encode: (row: Row) => unknown[];
  readonly batchSize: number;
  readonly #sql: InsertSql;

  /** With `keyed` the rows bring their own primary keys; without, the database assigns them. */
  constructor(
    readonly table: ModelMeta,
    readonly dialect: Dialect,
    readonly keyed: boolean,
    readonly conflict?: OnConflict,
  ) {
    const fields = table.localFields.filter((field) => keyed || !field.auto);
    const { insertId, insertReturning, maxParameters, rowsPerInsert = 250 } = dialect.capabilities;
    // Counting from the driver's key is cheaper than `returning`, but holds only when every row is inserted.
    const wantsKeys = conflict ? conflict.update.length > 0 : !insertId;
    this.#sql = new InsertSql(table, fields, dialect, !keyed && wantsKeys && insertReturning, conflict);
    this.batchSize = fields.length === 0 ? 1 : Math.min(rowsPerInsert, Math.floor(maxParameters / fields.length));
    const positions = new Map(fields.map((field, index) => [field, index]));
    this.layout = { dialect, positions, sent: true, deferred: [] };
    this.encode = encoder(fields, dialect);
  }

  /** Inserts encoded rows with one statement. Gives their new keys, where the database made and told them. */
  async insert(database: Database, rows: readonly unknown[][], computed: boolean): Promise<unknown[] | undefined> {
    const { sql, parameters } = this.#compile(rows, computed);
    const { decode } = this.table.pk.codec(this.dialect);
    this.table.writes++;
    if (this.#sql.returning) return (await database.rows(sql, parameters)).map(([key]) => decode(key));
    const { insertId, insertIdStep = 1 } = await database.run(sql, parameters);
    if (this.keyed || this.conflict || insertId === undefined) return undefined;
    const before = this.dialect.capabilities.insertId === "last" ? rows.length - 1 : 0;
    const reported = decode(insertId) as number;
    return rows.map((_, index) => decode(reported + (index - before) * insertIdStep));
  }

  #compile(rows: readonly unknown[][], computed: boolean): ReturnType<Statement["compile"]> {
    if (!computed) return { sql: this.#sql.forRows(rows.length), parameters: flatten(rows) };
    const { head, tail, fields } = this.#sql;
    const statement = new Statement(this.dialect, true).text(head);
    for (const [at, cells] of rows.entries()) {
      statement.text(at > 0 ? ", (" : "(");
      fields.forEach((field, index) => statement.text(index > 0 ? ", " : "").cell(field, cells[index]));
      statement.text(")");
    }
    return statement.text(tail).compile();
  }
}

function flatten(rows: readonly unknown[][]): unknown[] {
  if (rows.length === 1) return rows[0]!;
  const params: unknown[] = [];
  for (const cells of rows) for (const cell of cells) params.push(cell);
  return params;
}

function encoder(fields: readonly ModelField[], dialect: Dialect): (row: Row) => unknown[] {
  const scope: Record<string, unknown> = { detach };
  const cells = fields.map((field, index) => {
    scope[`encode${index}`] = encodeForWrite(field, dialect);
    const cell = `encode${index}(row${property(field.attname)})`;
    return field.storage.kind === "binary" ? `detach(${cell})` : cell;
  });
  return generate(scope, `function encode(row) { return [${cells.join(", ")}]; }`);
}

const inserters = memoize((table: ModelMeta) =>
  memoize((dialect: Dialect) => ({
    keyed: new Inserter(table, dialect, true),
    unkeyed: new Inserter(table, dialect, false),
    ignoring: new Map<boolean, Inserter>(),
  })),
);

/** The inserter for a table. Those that update on conflict depend on their fields, and are not kept. */
export function inserterFor(table: ModelMeta, dialect: Dialect, keyed: boolean, conflict?: OnConflict): Inserter {
  const kept = inserters(table)(dialect);
  if (!conflict) return keyed ? kept.keyed : kept.unkeyed;
  if (conflict.update.length > 0) return new Inserter(table, dialect, keyed, conflict);
  if (!kept.ignoring.has(keyed)) kept.ignoring.set(keyed, new Inserter(table, dialect, keyed, conflict));
  return kept.ignoring.get(keyed)!;
}

/** Whether a row brings its own key to a table. */
export function isKeyed(row: Row, table: ModelMeta): boolean {
  return !table.pk.auto || row[table.pk.attname] != null;
}
