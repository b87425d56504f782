import { sql } from "kysely";
import { NotSupportedError } from "../database/errors.js";
import type { Sql } from "../dialects/query-dialect.js";
import { FieldError } from "../errors.js";
import { all, conjuncts } from "../lookups/logic.js";
import { groupTerms, havingSubstitute } from "./grouping.js";
import { type OrderItem, orderSql, resolveOrdering } from "./ordering.js";
import { stepsAlong } from "./paths.js";
import type { Query } from "./query.js";
import type { Table } from "./tables.js";
import { contains, render, type Substitute, type Term } from "./term.js";

export interface SelectOptions {
  /** Whether the order of the rows matters. It always does to a slice and to `distinct on`. */
  readonly ordered?: boolean;
  /** Names the columns `c0`, `c1` and so on, for a statement that reads from this one. */
  readonly named?: boolean;
  /** Allows no column beyond those asked for, though `distinct` needs those of the ordering. */
  readonly exact?: boolean;
}

export const words = (parts: readonly (Sql | false | undefined)[]): Sql => sql.join(parts.filter(Boolean), sql` `);

const renderAll = (terms: readonly Term[]): Sql[] => terms.map((term) => render(term));
const columnName = (index: number): string => `c${index}`;

/** A subquery in a `from` clause, whose columns are added as the statement around it asks for them. */
export class Derived {
  readonly terms: Term[];
  readonly #alias: string;

  constructor(query: Query, terms: readonly Term[] = []) {
    this.terms = [...terms];
    this.#alias = query.compilation.alias("subquery");
  }

  at(index: number): Sql {
    return sql.id(this.#alias, columnName(index));
  }

  column(term: Term): Sql {
    const index = this.terms.indexOf(term);
    return this.at(index < 0 ? this.terms.push(term) - 1 : index);
  }

  from(inner: Sql): Sql {
    return sql`from (${inner}) as ${sql.id(this.#alias)}`;
  }
}

/** Whether a term can only be worked out beside the query's tables. A subquery after `in` has no value by itself. */
export function readsTables({ kind, operands }: Term): boolean {
  return kind === "column" || kind === "subquery" || (kind === "condition" && operands[1]?.kind === "subquery");
}

export function selectList(columns: readonly Sql[], named = false): Sql {
  if (columns.length === 0) return sql`1`;
  return sql.join(named ? columns.map((column, index) => sql`${column} as ${sql.id(columnName(index))}`) : columns);
}

export function sliceSql({ limit, start, compilation }: Query): Sql | undefined {
  if (!start) return limit === undefined ? undefined : sql`limit ${sql.lit(limit)}`;
  const most = limit ?? compilation.dialect.query.noLimit;
  return words([most !== undefined && sql`limit ${sql.raw(String(most))}`, sql`offset ${render(start)}`]);
}

/** Whether a query is known to have no rows, without asking the database. */
export function isEmpty(query: Query): boolean {
  if (query.limit === 0 || query.conditions.some((term) => term.constant === false)) return true;
  if (!query.combination) return false;
  const { operator, parts } = query.combination;
  if (operator === "except") return isEmpty(parts[0]!);
  return operator === "intersect" ? parts.some(isEmpty) : parts.every(isEmpty);
}

export function filtersOnWindow(query: Query): boolean {
  return query.conditions.some((term) => contains(term, "window"));
}

function lockedTable(path: string, query: Query): Table {
  let { meta } = query;
  let table: Table | undefined = query.tables.root;
  for (const name of path === "self" ? [] : path.split("__")) {
    const { relation } = meta.getField(name);
    for (const step of relation ? stepsAlong(meta, relation) : []) table &&= query.tables.find(table, step);
    if (!relation || !table) {
      throw new FieldError(
        `selectForUpdate() cannot lock "${path}". It takes "self" and the paths of selectRelated().`,
      );
    }
    meta = relation.target;
  }
  return table;
}

function lockSql(query: Query): Sql | undefined {
  const { lock, compilation } = query;
  const { capabilities, name } = compilation.dialect;
  if (!lock || !capabilities.selectForUpdate) return undefined;
  const tables = (lock.of ?? []).map((path) => sql.id(lockedTable(path, query).alias));
  if ((lock.noKey || tables.length > 0) && !capabilities.selectForUpdateOf) {
    throw new NotSupportedError(`selectForUpdate() cannot take "of" or "noKey" on ${name}.`);
  }
  return words([
    lock.noKey ? sql`for no key update` : sql`for update`,
    tables.length > 0 && sql`of ${sql.join(tables)}`,
    lock.nowait && sql`nowait`,
    lock.skipLocked && sql`skip locked`,
  ]);
}

function distinctTerms(query: Query): Term[] {
  const { distinct = [], scope } = query;
  if (distinct.length > 0 && !scope.dialect.capabilities.distinctOn) {
    throw new NotSupportedError(`distinct() cannot take field names on ${scope.dialect.name}. Use values() first.`);
  }
  return distinct.map((path) => scope.reference(path));
}

function clause(keyword: string, terms: readonly Term[], substitute?: Substitute): Sql | undefined {
  const term = all(terms);
  return term.constant ? undefined : sql`${sql.raw(keyword)} ${render(term, substitute)}`;
}

export function whereSql(conditions: readonly Term[]): Sql | undefined {
  return clause("where", conditions);
}

/** From `select` to `having`. */
function bodySql(
  query: Query,
  columns: readonly Term[],
  conditions: readonly Term[],
  others: readonly Term[],
  head: Sql,
): Sql {
  const having = conditions.filter((term) => contains(term, "aggregate"));
  const annotations = query.selectedAnnotations.map(({ term }) => term);
  const groups = groupTerms(query, [...columns, ...annotations, ...others, ...having]).map((term) =>
    term.kind !== "column" && columns.includes(term) ? sql.lit(columns.indexOf(term) + 1) : render(term),
  );
  return words([
    head,
    sql`from ${query.tables.toSql()}`,
    whereSql(conditions.filter((term) => !having.includes(term))),
    groups.length > 0 && sql`group by ${sql.join(groups)}`,
    having.length > 0 && clause("having", having, havingSubstitute(query)),
  ]);
}

function tailSql(query: Query, order: readonly OrderItem[], columns: readonly Term[], substitute?: Substitute): Sql[] {
  const items = order.map((item) => {
    const position = item.term.kind === "column" ? 0 : columns.indexOf(item.term) + 1;
    return orderSql(render(item.term, substitute), item, query.scope, position || undefined);
  });
  return [items.length > 0 && sql`order by ${sql.join(items)}`, sliceSql(query)].filter((part) => !!part);
}

/** A `select` statement of the given terms, for a query that is not a set operation. */
export function selectSql(query: Query, terms: readonly Term[], options: SelectOptions = {}): Sql {
  const on = distinctTerms(query);
  const order = options.ordered || query.sliced || on.length > 0 ? resolveOrdering(query) : [];
  const ordered = order.map(({ term }) => term);
  const extra = query.distinct && on.length === 0 ? ordered.filter((term) => !terms.includes(term)) : [];
  const columns = [...terms, ...extra];
  const conditions = query.conditions.flatMap(conjuncts);
  const late = conditions.filter((term) => contains(term, "window"));
  const early = conditions.filter((term) => !late.includes(term));
  const body = (selected: readonly Term[], named: boolean | undefined): Sql => {
    const distinct = query.distinct && words([sql`distinct`, on.length > 0 && sql`on (${sql.join(renderAll(on))})`]);
    return bodySql(
      query,
      selected,
      early,
      ordered,
      words([sql`select`, distinct, selectList(renderAll(selected), named)]),
    );
  };

  if (late.length === 0 && (extra.length === 0 || !options.exact)) {
    return words([body(columns, options.named), ...tailSql(query, order, columns), lockSql(query)]);
  }

  // A window can only be filtered on, and an extra column only be dropped, by a statement around this one.
  const derived = new Derived(query, columns);
  const substitute: Substitute = (term) =>
    derived.terms.includes(term) || readsTables(term) || term.kind === "aggregate" || term.kind === "window"
      ? derived.column(term)
      : undefined;
  const selected = selectList(
    terms.map((_, index) => derived.at(index)),
    options.named,
  );
  const rest = [clause("where", late, substitute), ...tailSql(query, order, [], substitute)];
  return words([sql`select ${selected}`, derived.from(body(derived.terms, true)), ...rest]);
}
