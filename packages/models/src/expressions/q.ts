import { ModelUsageError } from "../errors.js";
import { resolveCondition } from "../query/conditions.js";
import { isList } from "../query/shape.js";
import { Expression, MODULE, type Operation } from "./expression.js";
import { describe, isPlainObject } from "./operands.js";

export type Connector = "and" | "or" | "xor";

function logical(name: string): Operation {
  return { name, resolve: (expression, scope) => resolveCondition(expression, scope).term };
}

export const LOGIC = {
  and: logical("and"),
  or: logical("or"),
  xor: logical("xor"),
  not: logical("not"),
  /** One entry of an object of lookups. */
  entry: logical("entry"),
};

export function undefinedValue(path: string): ModelUsageError {
  return new ModelUsageError(`The value for "${path}" is or holds undefined. Use null for NULL, or leave the key out.`);
}

function entry(path: string, value: unknown): Expression {
  if (value === undefined) throw undefinedValue(path);
  // An iterator can be read only once, and a condition can be used any number of times.
  if (isList(value) && "next" in value) value = [...value];
  return new Expression(LOGIC.entry, { module: MODULE, name: "Q", args: [{ [path]: value }] }, [], { path }, value);
}

function toCondition(condition: unknown): Expression {
  if (condition instanceof Expression) return condition;
  if (!isPlainObject(condition)) {
    throw new ModelUsageError(
      `A condition is an object of lookups, a Q or a boolean expression, not ${describe(condition)}.`,
    );
  }
  const entries = Object.keys(condition).map((path) => entry(path, condition[path]));
  return new Expression(LOGIC.and, { module: MODULE, name: "Q", args: [condition] }, entries);
}

/** A condition with nothing in it, which leaves whatever it is combined with as it is. */
export function isEmptyCondition({ operation, operands }: Expression): boolean {
  return operation === LOGIC.and && operands.length === 0;
}

export function connect(connector: Connector, conditions: readonly unknown[]): Expression {
  if (conditions.length === 1) return toCondition(conditions[0]);
  const parts = conditions.map(toCondition).filter((part) => !isEmptyCondition(part));
  if (parts.length <= 1) return parts[0] ?? toCondition({});
  // Kept flat, so that a long chain of or() does not become a deep tree.
  const operation = LOGIC[connector];
  const operands = parts.flatMap((part) => (part.operation === operation ? part.operands : part));
  return new Expression(operation, { module: MODULE, name: `Q.${connector}`, args: operands }, operands);
}

export function negate(condition: Expression): Expression {
  if (isEmptyCondition(condition)) return condition;
  return new Expression(LOGIC.not, { module: MODULE, name: "Q.not", args: [condition] }, [condition]);
}

/**
 * A condition that can be combined with others.
 *
 * @example
 * Book.objects.filter(Q({ stock: 0 }).or({ binding: "eb" }).not());
 */
export function Q(...conditions: unknown[]): Expression {
  return connect("and", conditions);
}

Q.and = (...conditions: unknown[]): Expression => connect("and", conditions);
Q.or = (...conditions: unknown[]): Expression => connect("or", conditions);
Q.xor = (...conditions: unknown[]): Expression => connect("xor", conditions);
Q.not = (...conditions: unknown[]): Expression => negate(connect("and", conditions));
