import { Field } from "@quintette/fields";
import { ModelUsageError, ValueError } from "../errors.js";
import { didYouMean } from "../meta/names.js";
import { Expression } from "./expression.js";
import { F, Value } from "./references.js";
import { Subquery } from "./subquery.js";
import { recipeOf } from "../query/recipe.js";

export type Options = Readonly<Record<string, unknown>>;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** How a wrong argument reads in a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return "a list";
  return isPlainObject(value) ? "an object" : `an instance of ${value.constructor.name}`;
}

/** An operand in which a string is text. */
export function literal(value: unknown): Expression {
  if (value instanceof Expression) return value;
  return recipeOf(value) ? Subquery(value) : Value(value);
}

/** An operand in which a string is a field's path. */
export function operand(value: unknown): Expression {
  return typeof value === "string" ? F(value) : literal(value);
}

/** Checks an options object. With `exclusive`, at most one of the options may be on. */
export function readOptions(
  subject: string,
  options: unknown,
  known: readonly string[],
  { exclusive = false } = {},
): Options {
  if (options === undefined) return {};
  if (!isPlainObject(options))
    throw new ModelUsageError(`${subject}() takes an object of options, not ${describe(options)}.`);
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new ModelUsageError(
      `${subject}() has no option "${unknown}".${didYouMean(unknown, known)} Options: ${known.join(", ")}.`,
    );
  }
  if (options.outputField !== undefined && !(options.outputField instanceof Field)) {
    throw new ModelUsageError(
      `The outputField of ${subject}() is a field, such as fields.float(), not ${describe(options.outputField)}.`,
    );
  }
  if (exclusive && known.filter((name) => options[name]).length > 1) {
    throw new ValueError(`${subject}() takes only one of ${known.join(", ")}.`);
  }
  return options;
}

/** Separates a call's arguments from the object of options that may end them. */
export function splitOptions(
  subject: string,
  args: readonly unknown[],
  known: readonly string[],
): [unknown[], Options] {
  const last = args.at(-1);
  return isPlainObject(last) ? [args.slice(0, -1), readOptions(subject, last, known)] : [[...args], {}];
}

export function checkArity(subject: string, count: number, least: number, most = least): void {
  if (count >= least && count <= most) return;
  const expected = least === most ? `${least}` : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
  const message = `${subject}() takes ${expected} argument${most === 1 ? "" : "s"}, and was given ${count}.`;
  throw most === Infinity ? new ValueError(message) : new ModelUsageError(message);
}

export function oneOf<T extends string>(subject: string, value: unknown, choices: readonly T[]): T {
  const found = choices.find((choice) => choice === value);
  if (found !== undefined) return found;
  throw new ValueError(`${subject} cannot be ${describe(value)}. Choices: ${choices.join(", ")}.`);
}
