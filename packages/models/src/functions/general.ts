import { Field } from "@quintette/fields";
import { sql } from "kysely";
import { ModelUsageError, ValueError } from "../errors.js";
import { Expression } from "../expressions/expression.js";
import { describe, isPlainObject } from "../expressions/operands.js";
import { Value } from "../expressions/references.js";
import { asText } from "../lookups/text.js";
import { computed } from "../query/term.js";
import { define, likeFirst } from "./define.js";

export const Coalesce = define("Coalesce", { arity: [2, Infinity] });
export const Greatest = define("Greatest", { arity: [2, Infinity] });
export const Least = define("Least", { arity: [2, Infinity] });
export const NullIf = define("NullIf", { arity: 2 });

export const Cast = define("Cast", {
  arity: [1, 2],
  prepare([value, second], options) {
    const outputField = second ?? options.outputField;
    if (!(outputField instanceof Field))
      throw new ModelUsageError("Cast() needs a field to convert to, such as fields.float().");
    return [[value], { outputField }];
  },
  resolve(terms, { outputField }, { dialect }) {
    const column = { ...outputField!.column, auto: false };
    const type = outputField!.columnType?.(dialect.name) ?? dialect.columnType(column);
    return {
      ...computed(outputField, terms, ([value]) => dialect.query.cast(value!, column, type)),
      scale: column.decimalPlaces,
    };
  },
});

export const Collate = define("Collate", {
  arity: 2,
  prepare([value, collation], options) {
    if (typeof collation === "string" && /^[\w.@-]+$/.test(collation)) return [[value], { ...options, collation }];
    throw new ValueError(`${describe(collation)} is not the name of a collation.`);
  },
  resolve: (terms, { collation }) => ({
    ...computed(undefined, terms, ([value]) => sql`(${value} collate ${sql.id(collation as string)})`),
    ...likeFirst(terms),
  }),
});

/** The value at a path into a JSON field, as text: `KT("data__owner__name")`. */
export const KT = define("KT", { resolve: ([term], _settings, scope) => asText(term!, scope) });

export const JSONArray = define("JSONArray", { arity: [0, Infinity], spelling: "jsonArray", type: "json" });

const jsonObject = define("JSONObject", { arity: [0, Infinity], spelling: "jsonObject", type: "json" });

/** A JSON object with a value for each key: `JSONObject({ title: "title", size: Length("title") })`. */
export function JSONObject(members: Readonly<Record<string, unknown>>): Expression {
  if (!isPlainObject(members)) throw new ModelUsageError(`JSONObject() takes an object, not ${describe(members)}.`);
  const pairs = Object.entries(members).flatMap(([key, value]) => [
    Value(key),
    isPlainObject(value) ? Value(value) : value,
  ]);
  const { operation, call, operands, settings } = jsonObject(...pairs);
  return new Expression(operation, { ...call, args: [members] }, operands, settings);
}
