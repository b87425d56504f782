import { Expression, type Operation, type Settings } from "../expressions/expression.js";
import { checkArity, operand, type Options, splitOptions } from "../expressions/operands.js";
import { ValueError } from "../errors.js";
import { lowerFirst } from "../meta/names.js";
import { type OutputType, sharedType } from "../query/output-type.js";
import type { Scope } from "../query/scope.js";
import { computed, standardField, type StandardType, type Term } from "../query/term.js";

export type DatabaseFunction = (...args: unknown[]) => Expression;

export interface Definition {
  /** How many arguments it takes, or the fewest and the most. Default: 1. */
  readonly arity?: number | readonly [number, number];
  /** The options that it takes besides `outputField`. */
  readonly options?: readonly string[];
  /** Its name in a dialect's `functions`. Default: its own, in lower camel case. */
  readonly spelling?: string;
  /** Default: the type that its operands share. */
  readonly type?: StandardType | ((terms: readonly Term[]) => OutputType);
  readonly role?: Operation["role"];
  /** Checks and rearranges the arguments, when the call is made. */
  readonly prepare?: (args: unknown[], options: Options) => [args: unknown[], settings: Options];
  /** Replaces the plain call. */
  readonly resolve?: (terms: readonly Term[], settings: Settings, scope: Scope) => Term;
}

/** Makes a function of `@quintette/models/functions`. A string among its arguments is a field's path. */
export function define(name: string, definition: Definition = {}): DatabaseFunction {
  const { arity = 1, spelling = lowerFirst(name), type, role, prepare } = definition;
  const operation: Operation = {
    name,
    role,
    resolve(expression, scope) {
      if (role && scope.options.windowed !== expression) throw new ValueError(`${name}() only works inside Window().`);
      const terms = expression.operands.map((part) => scope.resolve(part));
      if (definition.resolve) return definition.resolve(terms, expression.settings!, scope);
      const output =
        typeof type === "string" ? { field: standardField(type) } : (type?.(terms) ?? sharedType(`${name}()`, terms));
      return { ...computed(undefined, terms, scope.compilation.spell(spelling, terms)), ...output };
    },
  };
  return (...args) => {
    const [given, options] = splitOptions(name, args, [...(definition.options ?? []), "outputField"]);
    const [least, most] = typeof arity === "number" ? [arity, arity] : arity;
    checkArity(name, given.length, least, most);
    const [operands, settings] = prepare?.(given, options) ?? [given, options];
    return new Expression(
      operation,
      { module: "@quintette/models/functions", name, args },
      operands.map(operand),
      settings,
    );
  };
}

/** Refuses a number that is too small. An expression is left to the database. */
export function atLeast(subject: string, value: unknown, least: number): unknown {
  if (typeof value !== "number" || (Number.isInteger(value) && value >= least)) return value;
  throw new ValueError(`${subject} must be a whole number from ${least} up, not ${value}.`);
}

/** The type of the first operand, whatever the others are. */
export function likeFirst([first]: readonly Term[]): OutputType {
  return { field: first!.field, conflict: first!.conflict, scale: first!.scale };
}
