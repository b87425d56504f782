import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import { ModelUsageError } from "../errors.js";
import { columnsOf, firstPart, statementSql } from "./combination.js";
import type { Annotations } from "./projection.js";
import type { Query, Selected } from "./query.js";
import { Derived, filtersOnWindow, readsTables, selectSql } from "./select.js";
import { contains, render, type Substitute, type Term } from "./term.js";

/** Resolves the expressions of `aggregate()`. A later one may use an earlier one by its name. */
export function resolveSummary(query: Query, expressions: Annotations): Selected[] {
  const source = firstPart(query);
  const annotated = new Set(source.annotations.values());
  const scope = source.scope.with({ summarizing: annotated, offset: query.offset });
  const aggregates = (term: Term): boolean =>
    !annotated.has(term) && (term.kind === "aggregate" || term.operands.some(aggregates));
  const added: string[] = [];
  const columns = expressions.map(([name, expression]) => {
    const term = scope.resolve(expression);
    if (!aggregates(term)) throw new ModelUsageError(`"${name}" has no aggregate in it, such as Sum or Count.`);
    if (!source.annotations.has(name) && !source.meta.findField(name)) {
      source.annotations.set(name, term);
      added.push(name);
    }
    return { name, term };
  });
  for (const name of added) source.annotations.delete(name);
  return columns;
}

/** One row of aggregates over all of a query's rows. */
export function summarySql(query: Query, terms: readonly Term[]): Sql {
  query.lock = undefined;
  const keepsColumns = query.distinct !== undefined || query.combination !== undefined || filtersOnWindow(query);
  if (!keepsColumns && !query.groupBy && !query.sliced && !terms.some((term) => contains(term, "window"))) {
    return selectSql(query, terms);
  }

  // The rows must be settled first, so what the aggregates read is selected by a statement inside.
  const annotated = new Set(firstPart(query).annotations.values());
  const kept = keepsColumns ? columnsOf(query) : query.groupBy ? (query.projection?.columns ?? []) : [];
  const derived = new Derived(
    query,
    kept.map(({ term }) => term),
  );
  const substitute: Substitute = (term) =>
    annotated.has(term) || readsTables(term) ? derived.column(term) : undefined;
  const selected = sql.join(terms.map((term) => render(term, substitute)));
  const columns = derived.terms.map((term, index) => ({ name: kept[index]?.name ?? term.column?.name ?? "", term }));
  return sql`select ${selected} ${derived.from(statementSql(query, columns, { named: true }))}`;
}
