import { TemplateSyntaxError } from "../errors.js";
import type { Filter } from "../filters/filter.js";
import { markSafe, SafeString } from "../values/html.js";
import { narrow, numericText, toInteger, WholeFloat } from "../values/numbers.js";
import { SPACE, WORD } from "../values/strings.js";
import { STRING } from "./lexer.js";

export type Operand = { literal: unknown } | { path: string[] };

/** A value and the filters that it goes through. */
export interface Expression {
  operand: Operand;
  filters: { name: string; filter: Filter; argument: Operand | undefined }[];
}

const OPERAND = `_\\((?:${STRING})\\)|${STRING}|[${WORD}.]+|[-+.]?\\d[\\d.e]*`;
const HEAD = new RegExp(OPERAND, "uy");
const FILTER = new RegExp(`[${SPACE}]*\\|[${SPACE}]*([${WORD}]+)(?::(${OPERAND}))?`, "uy");
const CONSTANTS = new Map<string, unknown>(Object.entries({ True: true, False: false, None: null }));

function parseNumber(text: string): unknown {
  const integer = toInteger(text);
  if (integer !== undefined) return narrow(integer);
  const value = /^[-+]?[\d.][\d._e]*(?<!\.)$/i.test(text) ? Number(numericText(text)) : NaN;
  if (Number.isNaN(value)) return undefined;
  return Number.isSafeInteger(value) ? new WholeFloat(value) : value;
}

function parseOperand(written: string): Operand {
  const text = written.startsWith("_(") ? written.slice(2, -1) : written;
  const quote = text.charAt(0);
  if (quote === '"' || quote === "'") {
    return { literal: markSafe(text.slice(1, -1).replaceAll(`\\${quote}`, quote).replaceAll("\\\\", "\\")) };
  }
  const literal = CONSTANTS.has(text) ? CONSTANTS.get(text) : parseNumber(text);
  if (literal !== undefined) return { literal };
  const path = text.split(".");
  if (path.some((name) => name.startsWith("_"))) {
    throw new TemplateSyntaxError(`"${text}" is not allowed: a name that starts with an underscore is private.`);
  }
  return { path };
}

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray {
  pattern.lastIndex = position;
  const match = pattern.exec(text);
  if (match) return match;
  const shape = `Write a variable, a number or quoted text, then any filters, as in name|default:"none".`;
  throw new TemplateSyntaxError(`Cannot read "${text.slice(position)}" in "${text}". ${shape}`);
}

export function parseExpression(text: string, findFilter: (name: string) => Filter): Expression {
  const [head] = matchAt(HEAD, text, 0);
  const expression: Expression = { operand: parseOperand(head), filters: [] };
  for (let position = head.length; position < text.length;) {
    const [whole, name = "", argument] = matchAt(FILTER, text, position);
    const filter = findFilter(name);
    if (filter.argument === (argument === undefined ? "required" : "none")) {
      const problem = argument
        ? "takes no argument"
        : `needs an argument, with no space after the colon: ${name}:value`;
      throw new TemplateSyntaxError(`The filter "${name}" ${problem}.`);
    }
    expression.filters.push({ name, filter, argument: argument === undefined ? undefined : parseOperand(argument) });
    position += whole.length;
  }
  return expression;
}

/** The text of an expression that is nothing but quoted text. */
export function constantText({ operand, filters }: Expression): string | undefined {
  const isText = filters.length === 0 && "literal" in operand && operand.literal instanceof SafeString;
  return isText ? String(operand.literal) : undefined;
}
