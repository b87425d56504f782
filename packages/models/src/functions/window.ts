import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import { ValueError } from "../errors.js";
import { describe } from "../expressions/operands.js";

import { computed, standardField, type Term } from "../query/term.js";
import { type DatabaseFunction, define, type Definition, likeFirst } from "./define.js";

const windowFunction = (name: string, definition: Definition): DatabaseFunction =>
  define(name, { role: "windowFunction", ...definition });

/** Some databases take only a literal for a count of rows, so it is checked and written into the SQL. */
function rowCount(name: string, count: unknown = 1): number {
  if (typeof count === "number" && Number.isSafeInteger(count) && count > 0) return count;
  throw new ValueError(`${name}() counts rows with a whole number above 0, not ${describe(count)}.`);
}

/** A function of a value, a count of rows, and perhaps a default. */
function atRow(name: string, spelling: string, option: string, defaults: boolean): DatabaseFunction {
  return windowFunction(name, {
    arity: [1, defaults ? 3 : 2],
    options: defaults ? [option, "default"] : [option],
    prepare: ([value, second, third], { default: fallback = third, ...options }) => [
      fallback == null ? [value] : [value, fallback],
      { ...options, count: rowCount(name, second ?? options[option]) },
    ],
    resolve(terms, { count }, { compilation }) {
      const call = compilation.spell(spelling, terms);
      const at = (value: Sql): Sql => call([value, sql.lit(count)]);
      // MariaDB takes no default, and `coalesce` would also replace the NULL of a row that is there.
      const buildOver: Term["buildOver"] = ([value, fallback], over) =>
        fallback
          ? sql`(case when ${at(sql`1`)} ${over} is null then ${fallback} else ${at(value!)} ${over} end)`
          : sql`${at(value!)} ${over}`;
      return { ...computed(undefined, terms, ([value]) => at(value!)), ...likeFirst(terms), buildOver };
    },
  });
}

export const RowNumber = windowFunction("RowNumber", { arity: 0, type: "integer" });
export const Rank = windowFunction("Rank", { arity: 0, type: "integer" });
export const DenseRank = windowFunction("DenseRank", { arity: 0, type: "integer" });
export const PercentRank = windowFunction("PercentRank", { arity: 0, type: "float" });
export const CumeDist = windowFunction("CumeDist", { arity: 0, type: "float" });
export const FirstValue = windowFunction("FirstValue", { type: likeFirst });
export const LastValue = windowFunction("LastValue", { type: likeFirst });
export const Lag = atRow("Lag", "lag", "offset", true);
export const Lead = atRow("Lead", "lead", "offset", true);
export const NthValue = atRow("NthValue", "nthValue", "nth", false);

export const Ntile = windowFunction("Ntile", {
  arity: [0, 1],
  options: ["numBuckets"],
  prepare: ([buckets], options) => [[], { ...options, count: rowCount("Ntile", buckets ?? options.numBuckets) }],
  resolve: (_terms, { count }) => computed(standardField("integer"), [], () => sql`ntile(${sql.lit(count)})`),
});
