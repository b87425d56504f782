import { keepSafety } from "../filters/filter.js";
import { finishLookup, keyFor, lookup, requireMember, settle } from "../runtime/lookup.js";
import type { Expression, Operand } from "../syntax/expression.js";
import type { Bindings } from "../syntax/tag.js";
import { toStringValue } from "../values/stringify.js";
import type { Emitter } from "./emitter.js";

export interface ValueOptions {
  /** What an unknown variable stands for. Default: empty text. */
  missing?: "null";
  /** Whether the variable may be unknown even in strict mode. */
  optional?: boolean;
  /** Whether a queryset is handed on without being run. */
  lazy?: boolean;
}

const json = JSON.stringify;

function isThenable(value: string): string {
  return `typeof ${value} === "object" && ${value} !== null && typeof ${value}.then === "function"`;
}

/** Writes `if (test) value = await replacement`. Tests are inline so that each property read sees one shape of object. */
function replaceIf(out: Emitter, test: string, value: string, replacement: string): void {
  out.code(`if (${test}) { ${value} = ${replacement}; if (${value} instanceof Promise) ${value} = yield ${value}; }`);
}

function emitForce(out: Emitter, value: string): void {
  replaceIf(out, isThenable(value), value, `run.force(${value})`);
}

function emitMember(out: Emitter, holder: string, name: string): string {
  const key = keyFor(name);
  if (!key.direct) return out.awaited(out.call(lookup, holder, out.constant(key)));
  const value = out.declare(`${holder}?.[${json(name)}]`);
  if (key.camel !== name) out.code(`if (${value} === undefined) ${value} = ${holder}?.[${json(key.camel)}];`);
  const isUnfinished = `${value} === undefined || typeof ${value} === "function" || ${isThenable(value)}`;
  replaceIf(out, isUnfinished, value, out.call(finishLookup, holder, out.constant(key), value));
  return value;
}

function emitVariable(out: Emitter, name: string, required: boolean): string {
  const value = out.declare(out.slot(name) ?? `${out.scope}.get(${json(name)}, ${json(keyFor(name).camel)})`);
  if (required) out.code(`if (${value} === undefined) ${out.scope}.require(${json(name)});`);
  replaceIf(out, `typeof ${value} === "function" || ${isThenable(value)}`, value, out.call(settle, value));
  return value;
}

function emitOperand(out: Emitter, operand: Operand, required: boolean, missing: string): string {
  if ("literal" in operand) return out.declare(out.constant(operand.literal));
  const [first = "", ...rest] = operand.path;
  const isBlock = first === "block" && out.block !== undefined && !out.slot(first);
  if (isBlock && rest.join() === "name") return out.declare(json(out.block));
  const isSuper = isBlock && rest[0] === "super";
  let value = isSuper
    ? out.declare(`yield* run.superBlock(${json(out.block)}, ${out.scope})`)
    : emitVariable(out, first, required);
  for (const name of rest.slice(isSuper ? 1 : 0)) {
    const holder = value;
    value = emitMember(out, holder, name);
    if (!required) continue;
    const complain = out.call(requireMember, holder, out.constant(keyFor(name)), json(operand.path.join(".")));
    out.code(`if (${value} === undefined) ${complain};`);
  }
  out.code(`if (${value} === undefined) ${value} = ${missing};`);
  return value;
}

/** Passes the value named `input` through filters. */
export function emitFilters(out: Emitter, input: string, filters: Expression["filters"]): string {
  let value = input;
  for (const { filter, argument } of filters) {
    if (filter.input !== "lazy") emitForce(out, value);
    if (filter.input === "text") replaceIf(out, `typeof ${value} !== "string"`, value, out.call(toStringValue, value));
    const given = argument ? emitOperand(out, argument, true, "null") : "undefined";
    if (argument && "path" in argument) emitForce(out, given);
    const result = out.awaited(out.call(filter.apply, value, given, "run"));
    value = filter.keepsSafety ? out.declare(out.call(keepSafety, result, value)) : result;
  }
  return value;
}

/** Writes the code that computes an expression, and returns the name of its value. */
export function emitValue(out: Emitter, { operand, filters }: Expression, options: ValueOptions = {}): string {
  const required = out.strict && !options.optional && filters[0]?.name !== "default";
  const value = emitFilters(out, emitOperand(out, operand, required, options.missing ?? '""'), filters);
  if (!options.lazy) emitForce(out, value);
  return value;
}

export function emitList(out: Emitter, expressions: readonly Expression[], options?: ValueOptions): string {
  return `[${expressions.map((expression) => emitValue(out, expression, options)).join(", ")}]`;
}

export function emitRecord(out: Emitter, bindings: Bindings, options?: ValueOptions): string {
  return `{ ${[...bindings].map(([name, value]) => `[${json(name)}]: ${emitValue(out, value, options)}`).join(", ")} }`;
}

/** The names and values for a new scope. */
export function emitBindings(out: Emitter, bindings: Bindings): [names: string[], values: string[]] {
  return [[...bindings.keys()], [...bindings.values()].map((value) => emitValue(out, value, { lazy: true }))];
}
