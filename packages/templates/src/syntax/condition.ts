import { TemplateSyntaxError } from "../errors.js";
import type { Expression } from "./expression.js";

const POWERS = {
  or: 1,
  and: 2,
  in: 4,
  "not in": 4,
  is: 5,
  "is not": 5,
  "==": 5,
  "!=": 5,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
};
const NOT_POWER = 3;

export type Operator = keyof typeof POWERS;
export type Condition =
  { value: Expression } | { not: Condition } | { operator: Operator; left: Condition; right: Condition };

function isOperator(word: string | undefined): word is Operator {
  return word !== undefined && Object.hasOwn(POWERS, word);
}

function joinOperators(bits: readonly string[]): string[] {
  const joined: string[] = [];
  for (const bit of bits) {
    const pair = `${joined.at(-1)} ${bit}`;
    if (isOperator(pair)) joined[joined.length - 1] = pair;
    else joined.push(bit);
  }
  return joined;
}

/** Parses what follows `if`, by precedence climbing. */
export function parseCondition(bits: readonly string[], parseValue: (text: string) => Expression): Condition {
  const rest = joinOperators(bits).reverse();
  const operand = (): Condition => {
    const word = rest.pop();
    if (word === undefined) throw new TemplateSyntaxError("This condition ends where a value should be.");
    if (isOperator(word)) throw new TemplateSyntaxError(`This condition needs a value before "${word}".`);
    return word === "not" ? { not: climb(NOT_POWER) } : { value: parseValue(word) };
  };
  const climb = (power: number): Condition => {
    let left = operand();
    for (let next = rest.at(-1); isOperator(next) && POWERS[next] > power; next = rest.at(-1)) {
      rest.pop();
      left = { operator: next, left, right: climb(POWERS[next]) };
    }
    return left;
  };
  const condition = climb(0);
  if (rest.length === 0) return condition;
  throw new TemplateSyntaxError(`"${rest.at(-1)}" is not an operator. Operators: ${Object.keys(POWERS).join(", ")}.`);
}
