import { sql } from "kysely";
import { ModelUsageError, ValueError } from "../errors.js";
import { resolveCondition } from "../query/conditions.js";
import { sharedType } from "../query/output-type.js";
import { computed, type Term } from "../query/term.js";
import { Expression, MODULE, type Operation } from "./expression.js";
import { describe, isPlainObject, operand, splitOptions } from "./operands.js";
import { isEmptyCondition, Q } from "./q.js";

const WHEN: Operation = {
  name: "When",
  resolve() {
    throw new ModelUsageError("When() only makes sense inside Case().");
  },
};

const CASE: Operation = {
  name: "Case",
  resolve({ operands: [fallback, ...branches] }, scope) {
    const pairs = branches.map(({ operands: [test, result] }) => [
      resolveCondition(test!, scope).term,
      scope.resolve(result!),
    ]);
    const otherwise = scope.resolve(fallback!);
    if (pairs.length === 0) return otherwise;
    const build: Term["build"] = ([last, ...parts]) => {
      const whens = pairs.map((_, index) => sql`when ${parts[2 * index]} then ${parts[2 * index + 1]}`);
      return sql`(case ${sql.join(whens, sql` `)} else ${last} end)`;
    };
    const results = [...pairs.map(([, result]) => result!), otherwise];
    return { ...computed(undefined, [otherwise, ...pairs.flat()], build), ...sharedType("Case()", results) };
  },
};

/**
 * One branch of a `Case`. A string in `then` is a field's path; use `Value` for text.
 *
 * @example
 * When({ stock__gt: 0 }, { then: Value("in stock") });
 */
export function When(condition: unknown, options: { then: unknown }): Expression {
  if (!isPlainObject(options) || options.then === undefined)
    throw new ModelUsageError("When() takes a condition and { then }.");
  const test = Q(condition);
  if (isEmptyCondition(test)) throw new ValueError("When() needs a condition with something in it.");
  return new Expression(WHEN, { module: MODULE, name: "When", args: [condition, options] }, [
    test,
    operand(options.then),
  ]);
}

/**
 * The result of the first `When` that holds, or else `default`, or else NULL.
 *
 * @example
 * Case(When({ pageCount__gt: 300 }, { then: Value("long") }), { default: Value("short") });
 */
export function Case(...args: unknown[]): Expression {
  const [branches, { default: fallback = null, ...settings }] = splitOptions("Case", args, ["default", "outputField"]);
  const whens = branches.flat().map((branch) => {
    if (branch instanceof Expression && branch.operation === WHEN) return branch;
    throw new ModelUsageError(`Case() takes When() branches, not ${describe(branch)}.`);
  });
  return new Expression(CASE, { module: MODULE, name: "Case", args }, [operand(fallback), ...whens], settings);
}
