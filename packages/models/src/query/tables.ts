import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { JoinStep } from "../meta/relation.js";
import type { Compilation } from "./compilation.js";
import { render, type Term } from "./term.js";

/** One use of a table in a query. All but the first are joined to a `parent`. */
export class Table {
  readonly alias: string;
  /** What a `FilteredRelation` adds to the join. */
  condition: Term | undefined;
  readonly #columns = new Map<ModelField, Term>();

  constructor(
    private readonly compilation: Compilation,
    readonly meta: ModelMeta,
    readonly parent?: Table,
    readonly step?: JoinStep,
  ) {
    this.alias = compilation.alias(meta.dbTable);
  }

  /** The same term each time, so that columns can be compared by identity. */
  column(column: ModelField): Term {
    let term = this.#columns.get(column);
    if (!term) {
      const name = this.compilation.bareColumn?.(column) ?? sql.id(this.alias, column.column);
      const scale = column.storage.decimalPlaces;
      term = { kind: "column", field: column.field, scale, table: this, column, operands: [], build: () => name };
      this.#columns.set(column, term);
    }
    return term;
  }

  get source(): Sql {
    const name = sql.id(this.meta.dbTable);
    return this.alias === this.meta.dbTable ? name : sql`${name} as ${sql.id(this.alias)}`;
  }

  /** The equality that joins it to its parent. */
  get link(): Sql {
    return sql`${render(this.parent!.column(this.step!.from))} = ${render(this.column(this.step!.to))}`;
  }

  /** Whether a row of the query's model can be repeated by getting here. */
  get multiplies(): boolean {
    return this.step !== undefined && (this.step.many || this.parent!.multiplies);
  }

  follows(parent: Table, step: JoinStep): boolean {
    return this.parent === parent && this.step!.from === step.from && this.step!.to === step.to;
  }
}

/**
 * A query's `from` clause. A join that can find nothing is an outer join, until a filter is added that no row
 * can pass without it.
 */
export class Tables {
  joins: Table[] = [];
  required = new Set<Table>();
  /** Another query's joins, each of which is taken in place of making the same one anew. */
  spare: Table[] = [];

  constructor(
    private readonly compilation: Compilation,
    public root: Table,
  ) {}

  /** A to-one join is always shared. A to-many one is shared if it is in `reusable`, or if there is no such set. */
  find(parent: Table, step: JoinStep, reusable?: ReadonlySet<Table>): Table | undefined {
    return this.joins.findLast(
      (table) => table.follows(parent, step) && !table.condition && (!step.many || !reusable || reusable.has(table)),
    );
  }

  add(parent: Table, step: JoinStep): Table {
    const index = this.spare.findIndex((table) => table.follows(parent, step) && !table.condition);
    const table = index < 0 ? new Table(this.compilation, step.to.meta, parent, step) : this.spare.splice(index, 1)[0]!;
    this.joins.push(table);
    return table;
  }

  require(table: Table | undefined): void {
    for (; table; table = table.parent) this.required.add(table);
  }

  isOuter(table: Table): boolean {
    if (table === this.root || !table.step || this.required.has(table)) return false;
    return table.step.nullable || table.condition !== undefined || this.isOuter(table.parent!);
  }

  toSql(): Sql {
    const joins = this.joins.map((table) => {
      const on = table.condition ? sql`${table.link} and ${render(table.condition)}` : table.link;
      return sql`${sql.raw(this.isOuter(table) ? "left" : "inner")} join ${table.source} on ${on}`;
    });
    return sql.join([this.root.source, ...joins], sql` `);
  }
}
