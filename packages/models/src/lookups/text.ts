import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import { ModelUsageError } from "../errors.js";
import { describe, isPlainObject } from "../expressions/operands.js";
import type { Scope } from "../query/scope.js";
import { computed, familyOf, kindOf, standardField, type Term } from "../query/term.js";
import { metaOfRow, NOTHING, Unmatchable } from "../query/values.js";
import { bindCompared, comparand } from "./comparand.js";
import { condition, constant } from "./logic.js";
import type { Argument, Lookup, Subject } from "./lookup.js";

/** Any value as text; one from inside a JSON document, without its quotes. */
export function asText(term: Term, { dialect, compilation }: Scope): Term {
  const { jsonPath, operands } = term;
  const { query } = dialect;
  const text = standardField("text");
  if (jsonPath) return computed(text, operands, ([json]) => query.json.getText(json!, jsonPath, compilation.constant));
  return familyOf(term) === "text" ? term : computed(text, [term], ([value]) => query.asText(value!, kindOf(term)));
}

/** `fromValue` and `fromSql` make the same pattern, the one from a user's text and the other from an expression. */
function match(
  subject: Subject,
  argument: Argument,
  fromValue: (text: string) => string,
  fromSql: (text: Sql) => Sql,
  test: (text: Sql, pattern: Sql) => Sql,
): Term {
  const { scope, path } = subject;
  const term = asText(subject.term, scope);
  const encode = (value: unknown): unknown => {
    if (Array.isArray(value) || isPlainObject(value) || metaOfRow(value)) {
      throw new ModelUsageError(`"${path}" takes text, not ${describe(value)}.`);
    }
    const text = String(value);
    return text.includes("\0") ? NOTHING : fromValue(text);
  };
  const { slot } = argument;
  const pattern = slot ? bindCompared({ ...subject, term }, slot, encode) : comparand(subject, argument);
  if (pattern instanceof Unmatchable) return constant(false);
  return condition([term, asText(pattern, scope)], ([text, other]) => test(text!, slot ? other! : fromSql(other!)));
}

function like(before: "" | "%", after: "" | "%", ignoreCase: boolean): Lookup {
  return (subject, argument) => {
    const { query } = subject.scope.dialect;
    const dropHyphens = kindOf(subject.term) === "uuid" && !query.uuidHyphens;
    const join = subject.scope.compilation.spell("join", []);
    return match(
      subject,
      argument,
      (text) => before + (dropHyphens ? text.replaceAll("-", "") : text).replace(/[!%_]/g, "!$&") + after,
      (text) =>
        join([
          sql.lit(before),
          sql`replace(replace(replace(${text}, '!', '!!'), '%', '!%'), '_', '!_')`,
          sql.lit(after),
        ]),
      (text, pattern) => query.like(text, pattern, ignoreCase),
    );
  };
}

function regex(ignoreCase: boolean): Lookup {
  return (subject, argument) =>
    match(
      subject,
      argument,
      String,
      (pattern) => pattern,
      (text, pattern) => subject.scope.dialect.query.regex(text, pattern, ignoreCase),
    );
}

export const textLookups: Record<string, Lookup> = {
  iexact: like("", "", true),
  contains: like("%", "%", false),
  icontains: like("%", "%", true),
  startswith: like("", "%", false),
  istartswith: like("", "%", true),
  endswith: like("%", "", false),
  iendswith: like("%", "", true),
  regex: regex(false),
  iregex: regex(true),
};
