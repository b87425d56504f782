import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import type { ModelField } from "../meta/model-field.js";
import { columnsOf, firstPart, statementSql } from "./combination.js";
import { type Decode, decoderOf } from "./decoders.js";
import { probeSql } from "./derived.js";
import type { Purpose } from "./plan.js";
import type { Query, Selected } from "./query.js";
import { modelReader, type RowReader, valuesReader } from "./readers.js";
import { layOutRows } from "./row-layout.js";
import { isEmpty } from "./select.js";
import { summarySql } from "./summary.js";
import { standardField, type Term } from "./term.js";

export interface RowsReader {
  readonly start: RowReader;
  /** The foreign keys that are loaded without the rows that they point at. */
  readonly bareKeys: readonly ModelField[];
  /** Reads the key that `fetchRelated` asked for. */
  readonly ownerKey?: (cells: unknown[]) => unknown;
}

/** Errors are still raised for a query that is known to be empty, since it is compiled all the same. */
const unlessEmpty = (query: Query, statement: Sql): Sql | undefined => (isEmpty(query) ? undefined : statement);

function selection(query: Query): [Selected[], RowsReader] {
  const { dialect } = query.compilation;
  const first = firstPart(query);
  const form = (query.projection ?? first.projection)?.form;
  if (form) {
    const columns = columnsOf(query);
    const read = valuesReader(columns, form, dialect);
    return [columns, { start: () => read, bareKeys: [] }];
  }
  const { columns, layout } = layOutRows(first, first === query);
  const start = modelReader(layout, first.selectedAnnotations, columns.length, dialect);
  const bareKeys = layout.fields.filter(
    (key) => key.relation && !layout.related.some(({ via }) => via === key.relation),
  );
  return [columns, { start, bareKeys }];
}

export const ROWS: Purpose<RowsReader> = {
  name: "rows",
  compile(query) {
    const [own, reader] = selection(query);
    const { ownerKey } = query;
    const columns = ownerKey ? [...own, { name: "", term: ownerKey }] : own;
    const statement = unlessEmpty(query, statementSql(query, columns, { ordered: true }));
    if (!ownerKey) return { sql: statement, reader };
    const decode: Decode = decoderOf(ownerKey, query.compilation.dialect, "A key");
    return { sql: statement, reader: { ...reader, ownerKey: (cells) => decode(cells[own.length]) } };
  },
};

/** Two rows are enough to tell one from many, in any order. */
export const ONE_ROW: Purpose<RowsReader> = {
  name: "one",
  compile(query) {
    if (!query.sliced && !query.distinct?.length) query.ordering = { items: [], offset: 0 };
    query.limit = Math.min(query.limit ?? 2, 2);
    return ROWS.compile(query);
  },
};

export const COUNT: Purpose<undefined> = {
  name: "count",
  compile(query) {
    const count: Term = {
      kind: "aggregate",
      field: standardField("integer"),
      operands: [],
      build: () => sql`count(*)`,
    };
    return { sql: unlessEmpty(query, summarySql(query, [count])), reader: undefined };
  },
};

export const EXISTS: Purpose<undefined> = {
  name: "exists",
  compile: (query) => ({ sql: unlessEmpty(query, probeSql(query)), reader: undefined }),
};

export const SUMMARY: Purpose<(cells: unknown[] | undefined) => unknown> = {
  name: "summary",
  compile(query) {
    const terms = query.summary.map(({ term }) => term);
    const read = valuesReader(query.summary, "object", query.compilation.dialect);
    const statement = summarySql(query, terms);
    const overNoRows = terms.map((term) => term.overNoRows);
    return {
      sql: overNoRows.includes(undefined) ? statement : unlessEmpty(query, statement),
      reader: (cells) => read(cells ?? overNoRows),
    };
  },
};
