import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import type { ModelField } from "../meta/model-field.js";
import { constant } from "../lookups/logic.js";
import { columnsOf, selectOne, statementSql } from "./combination.js";
import type { Query } from "./query.js";
import { Derived, filtersOnWindow, isEmpty, selectSql } from "./select.js";
import { standardField, type Term } from "./term.js";

interface SubqueryUse {
  /** What is selected when the queryset has no `values()`. */
  readonly key: ModelField;
  readonly use: "list" | "value";
  /** Names the user of the subquery in errors. */
  readonly subject: string;
}

/** Hides a statement's limit, or the table that it reads, from a database that would refuse it after `in`. */
export function shielded(query: Query, statement: Sql): Sql {
  return sql`select * ${new Derived(query).from(statement)}`;
}

/** A query of one column as an operand. */
export function compileSubquery(query: Query, { key, use, subject }: SubqueryUse): Term {
  const column = selectOne(query, key.attname, subject);
  let statement = statementSql(query, [column], { ordered: use === "value", exact: true });
  if (use === "list" && query.sliced && !query.compilation.dialect.query.flexibleSubqueries) {
    statement = shielded(query, statement);
  }
  const { field, conflict, scale } = column.term;
  const term: Term = {
    kind: "subquery",
    field,
    conflict,
    scale,
    operands: [],
    outerTerms: outerTermsOf(query),
    build: () => sql`(${statement})`,
  };
  return use === "list" && isEmpty(query) ? { ...term, constant: false } : term;
}

function outerTermsOf(query: Query): Term[] {
  return [...query.outerTerms, ...(query.combination?.parts.flatMap(outerTermsOf) ?? [])];
}

/** A statement that gives a row if the query has any. */
export function probeSql(query: Query): Sql {
  if (query.combination || (query.distinct && query.sliced) || filtersOnWindow(query)) {
    return sql`select 1 ${new Derived(query).from(statementSql(query, columnsOf(query), { named: true }))} limit 1`;
  }
  if (!query.sliced) query.ordering = { items: [], offset: 0 };
  query.distinct = undefined;
  query.limit = Math.min(query.limit ?? 1, 1);
  return selectSql(query, []);
}

export function compileExists(query: Query): Term {
  const statement = probeSql(query);
  if (isEmpty(query)) return constant(false);
  const build = (): Sql => sql`exists (${statement})`;
  return { kind: "subquery", field: standardField("boolean"), operands: [], outerTerms: outerTermsOf(query), build };
}
