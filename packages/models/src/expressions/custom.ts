import type { Field } from "@quintette/fields";
import { isOperationNodeSource, sql } from "kysely";
import { call } from "../dialects/query-standard.js";
import { ModelUsageError, ValueError } from "../errors.js";
import { applyLookup, resolveArgument } from "../lookups/lookup.js";
import { sharedType } from "../query/output-type.js";
import type { Captured } from "../query/shape.js";
import { computed } from "../query/term.js";
import { aggregate, type AggregateDefinition } from "./aggregates.js";
import { Expression, MODULE, type Operation } from "./expression.js";
import { describe, literal, operand, readOptions, splitOptions } from "./operands.js";
import { undefinedValue } from "./q.js";

/** The name is written into the SQL, so it must be nothing more than a name. */
function checkName(name: string): string {
  if (typeof name === "string" && /^[a-z_]\w*(\.[a-z_]\w*)?$/i.test(name)) return name;
  throw new ValueError(`${describe(name)} is not the name of an SQL function. Use letters, digits and underscores.`);
}

/**
 * A call of any SQL function.
 *
 * @example
 * Func("initcap", "title", { outputField: fields.text() });
 */
export function Func(name: string, ...args: unknown[]): Expression {
  const [given, options] = splitOptions("Func", args, ["outputField"]);
  const operation: Operation = {
    name: `Func ${checkName(name)}`,
    resolve({ operands }, scope) {
      const terms = operands.map((part) => scope.resolve(part));
      return {
        ...computed(undefined, terms, (parts) => call(name, parts)),
        ...sharedType(name, terms),
        scale: undefined,
      };
    },
  };
  return new Expression(
    operation,
    { module: MODULE, name: "Func", args: [name, ...args] },
    given.map(operand),
    options,
  );
}

/**
 * A call of any SQL aggregate function.
 *
 * @example
 * Aggregate("string_agg", "title", Value(", "), { outputField: fields.text() });
 */
export function Aggregate(name: string, ...args: unknown[]): Expression {
  const definition: AggregateDefinition = {
    options: ["distinct", "default"],
    mostArguments: Infinity,
    type: (terms) => ({ ...sharedType(name, terms), scale: undefined }),
    build: () => (parts) => call(name, parts),
  };
  // In lower case, its name cannot be that of a built-in expression.
  return aggregate(checkName(name).toLowerCase(), definition, args, { name: "Aggregate", args: [name, ...args] });
}

const WRAPPER: Operation = { name: "ExpressionWrapper", resolve: ({ operands }, scope) => scope.resolve(operands[0]!) };

/**
 * Says what type an expression's values have, where its operands leave that open. It converts nothing: see `Cast`.
 *
 * @example
 * ExpressionWrapper(F("price").mul(F("rating")), { outputField: fields.float() });
 */
export function ExpressionWrapper(expression: unknown, options: { outputField: Field }): Expression {
  const settings = readOptions("ExpressionWrapper", options, ["outputField"]);
  if (!settings.outputField) throw new ModelUsageError("ExpressionWrapper() needs { outputField }.");
  return new Expression(
    WRAPPER,
    { module: MODULE, name: "ExpressionWrapper", args: [expression, options] },
    [literal(expression)],
    settings,
  );
}

const RAW: Operation = {
  name: "RawSQL",
  resolve({ settings }, { compilation }) {
    compilation.cacheable = false;
    const fragment = compilation.adopt(settings!.fragment);
    return computed(undefined, [], () => sql`(${fragment})`);
  },
};

/**
 * SQL of your own, as an expression. What is interpolated into the `sql` tag is sent as parameters.
 *
 * @example
 * RawSQL(sql`page_count / ${perHour}`, { outputField: fields.integer() });
 */
export function RawSQL(fragment: unknown, options?: { outputField?: Field }): Expression {
  if (!isOperationNodeSource(fragment))
    throw new ModelUsageError(`RawSQL() takes an sql\`…\` fragment, not ${describe(fragment)}.`);
  const settings = { ...readOptions("RawSQL", options, ["outputField"]), fragment };
  return new Expression(
    RAW,
    { module: MODULE, name: "RawSQL", args: options ? [fragment, options] : [fragment] },
    [],
    settings,
  );
}

const LOOKUP: Operation = {
  name: "Lookup",
  resolve({ operands, settings, payload }, scope) {
    const path = settings!.path as string;
    const argument = resolveArgument(payload as Captured, scope);
    return applyLookup(scope.resolve(operands[0]!), { rest: path.split("__").slice(1) }, argument, path, scope).term;
  },
};

/**
 * A lookup on any expression, as a condition.
 *
 * @example
 * Book.objects.filter(Lookup(Length("title"), "gt", 20));
 */
export function Lookup(expression: unknown, lookup: string, value: unknown): Expression {
  const left = operand(expression);
  const path = `${left.call.name}()__${lookup}`;
  if (value === undefined) throw undefinedValue(path);
  return new Expression(
    LOOKUP,
    { module: MODULE, name: "Lookup", args: [expression, lookup, value] },
    [left],
    { path },
    value,
  );
}
