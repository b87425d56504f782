import { TemplateError, VariableDoesNotExist } from "../errors.js";
import type { Condition, Operator } from "../syntax/condition.js";
import { isTruthy } from "../values/collections.js";
import { compare, contains, equals } from "../values/compare.js";
import type { Emitter } from "./emitter.js";
import { emitValue } from "./values.js";

const COMPARISONS: Record<Exclude<Operator, "and" | "or">, (left: unknown, right: unknown) => boolean> = {
  in: (left, right) => contains(right, left) === true,
  "not in": (left, right) => contains(right, left) === false,
  is: (left, right) => left === right,
  "is not": (left, right) => left !== right,
  "==": equals,
  "!=": (left, right) => !equals(left, right),
  "<": (left, right) => compare(left, right) < 0,
  "<=": (left, right) => compare(left, right) <= 0,
  ">": (left, right) => compare(left, right) > 0,
  ">=": (left, right) => compare(left, right) >= 0,
};

/** Django makes an operator false on any error. Here a failed query or a bug in a method still surfaces. */
function failedOperator(error: unknown): false {
  if (error instanceof TemplateError && error.code === "invalid_template_value") return false;
  return failedValue(error);
}

function failedValue(error: unknown): false {
  if (error instanceof VariableDoesNotExist) return false;
  throw error;
}

function guarded(out: Emitter, onError: (error: unknown) => false, compute: () => string): string {
  const result = out.declare();
  out.nest("try", () => out.code(`${result} = ${compute()};`));
  out.code(`catch (error) { ${result} = ${out.call(onError, "error")}; }`);
  return result;
}

function emitOperator(out: Emitter, condition: Exclude<Condition, { value: unknown }>): string {
  if ("not" in condition) return `!${out.call(isTruthy, emitPart(out, condition.not))}`;
  const { operator, right } = condition;
  const left = emitPart(out, condition.left);
  if (operator !== "and" && operator !== "or") return out.call(COMPARISONS[operator], left, emitPart(out, right));
  const goOn = `if (${operator === "or" ? "!" : ""}${out.call(isTruthy, left)})`;
  out.nest(goOn, () => out.code(`${left} = ${emitPart(out, right)};`));
  return left;
}

function emitPart(out: Emitter, condition: Condition): string {
  if ("value" in condition) return emitValue(out, condition.value, { missing: "null", optional: true });
  return guarded(out, failedOperator, () => emitOperator(out, condition));
}

/** Writes the code that tests a condition, and returns the name of the answer. */
export function emitCondition(out: Emitter, condition: Condition): string {
  return guarded(out, failedValue, () => out.call(isTruthy, emitPart(out, condition)));
}
