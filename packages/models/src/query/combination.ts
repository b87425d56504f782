import { sql } from "kysely";
import { DatabaseError } from "../database/errors.js";
import type { Sql } from "../dialects/query-dialect.js";
import { ValueError } from "../errors.js";
import { ORDER } from "../expressions/expression.js";
import { REFERENCE } from "../expressions/references.js";
import { type Direction, directionOf, flipped, orderSql, resolveOrdering } from "./ordering.js";
import { project } from "./projection.js";
import type { Query, Selected } from "./query.js";
import { ownColumns } from "./row-layout.js";
import { Derived, selectList, type SelectOptions, selectSql, sliceSql, words } from "./select.js";

/** The part that names the columns and decides what the rows are. */
export function firstPart(query: Query): Query {
  return query.combination ? firstPart(query.combination.parts[0]!) : query;
}

function leaves(query: Query): Query[] {
  return query.combination?.parts.flatMap(leaves) ?? [query];
}

/** The columns of a query's rows, whether or not it is a set operation. */
export function columnsOf(query: Query): Selected[] {
  return query.projection?.columns ?? ownColumns(firstPart(query));
}

/** `values()` after a set operation chooses what its parts select, unless they have chosen already. */
export function projectParts(query: Query, apply: (part: Query) => void): void {
  const first = firstPart(query);
  const before = first.projection;
  if (!before) for (const part of leaves(query)) if (!part.projection) apply(part);
  if (before) {
    apply(first);
    const { columns, form } = first.projection!;
    first.projection = before;
    query.projection = {
      form,
      columns: columns.map(({ name }) => before.columns[positionOf(name, query, before.columns)]!),
    };
  } else query.projection = first.projection;
}

function positionOf(name: string, query: Query, columns: readonly Selected[]): number {
  const member = firstPart(query).meta.findField(name);
  const named = columns.findIndex((column) => column.name === name);
  const position = named >= 0 ? named : columns.findIndex(({ term }) => member && term.column === member);
  if (position >= 0) return position;
  const choices = columns.map((column) => column.name).join(", ");
  throw new DatabaseError(`"${name}" is not among the columns of the combined querysets: ${choices}.`);
}

function orderedNames({ ordering, reversed }: Query): (Direction & { name: string })[] {
  const items = (ordering?.items ?? []).map((item) => {
    if (typeof item === "string") return { name: item.replace(/^-/, ""), descending: item.startsWith("-") };
    const { operation, settings } = item.operation === ORDER ? item.operands[0]! : item;
    if (operation === REFERENCE) return { name: settings!.path as string, ...directionOf(item) };
    throw new DatabaseError(
      "Combined querysets can only be ordered by their columns. Annotate each with the expression.",
    );
  });
  return reversed ? items.map(flipped) : items;
}

function partSql(part: Query, width: number): Sql {
  const { dialect } = part.compilation;
  const columns = columnsOf(part);
  if (columns.length !== width) {
    throw new DatabaseError(`Combined querysets must select as many columns each, not ${width} and ${columns.length}.`);
  }
  const { parenthesizedParts } = dialect.query;
  const isOrdered = part.combination ? orderedNames(part).length > 0 : resolveOrdering(part).length > 0;
  if (!parenthesizedParts && (part.sliced || isOrdered)) {
    throw new DatabaseError(
      `On ${dialect.name}, a queryset that is combined with others cannot be sliced or ordered. ` +
        "Call orderBy() on it with no arguments, which also drops the model's default ordering.",
    );
  }
  const statement = statementSql(part, columns, { ordered: true, named: true, exact: true });
  if (parenthesizedParts) return sql`(${statement})`;
  return part.combination ? sql`select * from (${statement})` : statement;
}

/** When `values()` came after the set operation, the parts can still select what it is ordered by. */
function selectOrdered(query: Query, names: readonly string[]): void {
  for (const part of leaves(query)) {
    const { columns, form } = part.projection!;
    part.projection = {
      form,
      columns: [...columns, ...names.map((name) => ({ name, term: part.scope.reference(name) }))],
    };
  }
}

function combinedSql(query: Query, wanted: readonly Selected[], options: SelectOptions): Sql {
  const { operator, parts } = query.combination!;
  const first = firstPart(query);
  const names = first.projection?.columns.map(({ name }) => name);
  if (names) for (const part of leaves(query)) if (!part.projection) project(part, names, "tuple");
  const order = options.ordered || query.sliced ? orderedNames(query) : [];
  if (names && query.projection === first.projection)
    selectOrdered(
      query,
      order.map(({ name }) => name).filter((name) => !names.includes(name)),
    );
  const columns = columnsOf(parts[0]!);
  const combined = sql.join(
    parts.map((part) => partSql(part, columns.length)),
    sql.raw(` ${operator} `),
  );
  const positions = wanted.map(({ name }) => positionOf(name, query, columns));
  const whole = positions.length === columns.length && positions.every((position, index) => position === index);
  if (whole && order.length === 0 && !query.sliced) return combined;

  const derived = new Derived(query);
  const items = order.map((item) => orderSql(derived.at(positionOf(item.name, query, columns)), item, query.scope));
  return words([
    sql`select ${selectList(
      positions.map((position) => derived.at(position)),
      options.named,
    )}`,
    derived.from(combined),
    items.length > 0 && sql`order by ${sql.join(items)}`,
    sliceSql(query),
  ]);
}

/** A `select` statement for any query. For a set operation, `columns` must be among its own. */
export function statementSql(query: Query, columns: readonly Selected[], options: SelectOptions = {}): Sql {
  if (query.combination) return combinedSql(query, columns, options);
  return selectSql(
    query,
    columns.map(({ term }) => term),
    options,
  );
}

/** Makes a query that has no `values()` select one field. */
export function selectOne(query: Query, path: string, subject: string): Selected {
  if (!firstPart(query).projection) {
    if (query.combination) projectParts(query, (part) => project(part, [path], "flat"));
    else project(query, [path], "flat");
  }
  const columns = columnsOf(query);
  if (columns.length === 1) return columns[0]!;
  throw new ValueError(`${subject} takes a queryset of one column, not ${columns.length}. Choose one with values().`);
}
