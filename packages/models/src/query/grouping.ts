import { sql } from "kysely";
import type { Query } from "./query.js";
import { contains, render, type Substitute, type Term } from "./term.js";

function readsRow(term: Term): boolean {
  return term.kind === "column" || [...term.operands, ...(term.outerTerms ?? [])].some(readsRow);
}

/** What must be grouped by for a term to have one value in each group. */
export function groupedParts(term: Term): Term[] {
  if (term.kind === "aggregate" || !readsRow(term)) return [];
  if (term.outerTerms) {
    const multiplies = term.outerTerms.some((outer) => outer.table?.multiplies);
    return multiplies && !term.groupsByOuterTerms ? [term] : term.outerTerms.flatMap(groupedParts);
  }
  const whole = term.kind !== "condition" && !contains(term, "aggregate") && !contains(term, "window");
  return whole ? [term] : term.operands.flatMap(groupedParts);
}

/** Starts or widens the grouping after an aggregate is annotated: by row, or by what `values()` chose. */
export function startGrouping(query: Query): void {
  const { projection, tables, meta } = query;
  query.groupBy = projection
    ? projection.columns.flatMap(({ term }) =>
        contains(term, "aggregate") || contains(term, "window") || !readsRow(term) ? groupedParts(term) : term,
      )
    : [tables.root.column(meta.pk)];
}

/** The `group by` list, given everything else that the statement reads outside its `where` clause. */
export function groupTerms(query: Query, others: readonly Term[]): Term[] {
  const { groupBy } = query;
  if (!groupBy) return [];
  const partsOf = (term: Term): Term[] => {
    if (groupBy.includes(term)) return [];
    return term.kind === "condition" ? term.operands.flatMap(partsOf) : groupedParts(term);
  };
  const terms = [...new Set([...groupBy, ...others.flatMap(partsOf)])];
  if (!query.compilation.dialect.query.groupByKey) return terms;
  // An unmanaged model may be a view, whose key the database knows nothing of.
  const keyed = new Set(
    terms.filter(({ column }) => column?.primaryKey && column.meta.managed).map(({ table }) => table),
  );
  return terms.filter(({ column, table }) => !column || column.primaryKey || !keyed.has(table));
}

/** Where `having` cannot name what is grouped by, it asks for the least of the group's values, which are all the same. */
export function havingSubstitute({ compilation, tables }: Query): Substitute | undefined {
  if (compilation.dialect.query.groupedColumnsInHaving) return undefined;
  const reads = (term: Term, test: (part: Term) => boolean): boolean =>
    test(term) || [...term.operands, ...(term.outerTerms ?? [])].some((part) => reads(part, test));
  const isOwn = ({ table }: Term): boolean => table === tables.root || tables.joins.some((join) => join === table);
  return (term) => {
    if (term.kind === "aggregate") return render(term);
    const hasValue = term.kind === "column" || term.kind === "condition" || term.groupsByOuterTerms;
    const plain = hasValue && reads(term, isOwn) && !reads(term, ({ kind }) => kind === "aggregate");
    return plain ? sql`min(${render(term)})` : undefined;
  };
}
