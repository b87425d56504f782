import { Field } from "@quintette/fields";
import { ModelUsageError } from "../errors.js";
import { Expression, NO_PAYLOAD } from "../expressions/expression.js";
import { describe, isPlainObject } from "../expressions/operands.js";
import { undefinedValue } from "../expressions/q.js";
import { type Recipe, recipeOf } from "./recipe.js";

/** A longer list is bound as one value, so that its length does not multiply the cached statements. */
const LONGEST_SPELT_LIST = 32;

/** The place of a user's value among those of its recipe. */
export class Slot {
  constructor(readonly index: number) {}
}

/** A queryset inside another, and where its values start among those of the outer one. */
export class Nested {
  constructor(
    readonly recipe: Recipe,
    readonly offset: number,
  ) {}
}

/** An argument with its values taken out. */
export type Captured = Slot | Nested | Expression | readonly Captured[];

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

export function identityOf(object: object): number {
  let identity = identities.get(object);
  if (identity === undefined) identities.set(object, (identity = ++lastIdentity));
  return identity;
}

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value && !ArrayBuffer.isView(value);
}

function isThenable(value: unknown): boolean {
  return typeof (value as Partial<PromiseLike<unknown>>).then === "function";
}

function checkDefined(value: unknown, path: string): void {
  if (value === undefined) throw undefinedValue(path);
  if (Array.isArray(value)) for (const item of value) checkDefined(item, path);
  else if (isPlainObject(value)) checkDefined(Object.values(value), path);
}

/** Everything about a value that the compiler may act on. Values with one tag must give the same SQL. */
function tagOf(value: unknown, path: string): string {
  switch (typeof value) {
    case "string":
      return "s";
    case "number":
      return (value | 0) === value ? "i" : Number.isSafeInteger(value) ? "I" : "f";
    case "bigint":
      return "n";
    case "boolean":
      return value ? "T" : "F";
    case "undefined":
      throw undefinedValue(path);
    case "object":
      if (value === null) return "N";
      if (value instanceof Date) return "d";
      if (isThenable(value)) break;
      checkDefined(value, path);
      return Array.isArray(value) ? "a" : Object.prototype.toString.call(value);
  }
  const fix = isThenable(value) ? " Await it first." : "";
  throw new ModelUsageError(`The value for "${path}" is ${describe(value)}, which a database cannot take.${fix}`);
}

/**
 * Splits arguments into a key, which decides the SQL, and values, which are bound to it. Text is written with its
 * length, so that no name can pass for another part of a key.
 */
export class Shape {
  constructor(
    public key: string,
    readonly values: unknown[],
  ) {}

  /** Adds something that the SQL depends on. */
  setting<T>(setting: T): T {
    if (typeof setting === "string") this.key += `${setting.length}"${setting}`;
    else if (typeof setting !== "object" || setting === null) this.key += `${String(setting)},`;
    else if (Array.isArray(setting) || isPlainObject(setting)) {
      this.key += "{";
      for (const [name, value] of Object.entries(setting)) {
        this.setting(name);
        this.setting(value);
      }
      this.key += "}";
    } else if (setting instanceof Field && setting.module === "@quintette/fields" && !setting.toDatabase) {
      // An `outputField` is usually made anew for each query.
      this.key += `#${identityOf(setting.constructor)}${setting.type}${JSON.stringify(setting.column)}`;
    } else this.key += `#${identityOf(setting)},`;
    return setting;
  }

  expression(expression: Expression): Expression {
    const { operation, call, operands, settings, payload } = expression;
    const path = settings?.path as string | undefined;
    this.key += `${operation.name}(`;
    if (settings) this.setting(path ?? settings);
    const captured = operands.map((operand) => this.expression(operand));
    const slots = payload === NO_PAYLOAD ? payload : this.#argument(payload, path ?? call.name);
    this.key += ")";
    return new Expression(operation, call, captured, settings, slots);
  }

  nested(recipe: Recipe): Nested {
    const nested = new Nested(recipe, this.values.length);
    this.key += `<${recipe.key}>`;
    for (const value of recipe.values) this.values.push(value);
    return nested;
  }

  /** `path` names the value in errors. */
  value(value: unknown, path: string): Captured {
    if (typeof value === "object") {
      if (value instanceof Expression) return this.expression(value);
      const recipe = recipeOf(value);
      if (recipe) return this.nested(recipe);
    }
    return this.slot(value, path);
  }

  slot(value: unknown, path: string): Slot {
    this.key += tagOf(value, path);
    return new Slot(this.values.push(value) - 1);
  }

  #argument(value: unknown, path: string): Captured {
    if (!isList(value) || !/__(in|range|hasKeys|hasAnyKeys)$/.test(path)) return this.value(value, path);
    const items = [...value];
    if (
      items.length > LONGEST_SPELT_LIST &&
      path.endsWith("__in") &&
      !items.some((item) => item instanceof Expression)
    ) {
      return this.slot(items, path);
    }
    this.key += "[";
    const captured = items.map((item) => this.value(item, path));
    this.key += "]";
    return captured;
  }
}
