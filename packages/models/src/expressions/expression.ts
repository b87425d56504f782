import type { Deconstructed, Field } from "@quintette/fields";
import type { Scope } from "../query/scope.js";
import type { Term } from "../query/term.js";
import { arithmetic } from "./arithmetic.js";
import { readOptions } from "./operands.js";
import { connect, negate } from "./q.js";

/** What an expression says besides its operands. All of it is part of a query's shape. */
export interface Settings {
  readonly outputField?: Field;
  readonly [name: string]: unknown;
}

/** One kind of expression. Its name and an expression's settings must decide all that `resolve` does. */
export interface Operation {
  readonly name: string;
  readonly role?: "aggregate" | "windowFunction";
  resolve(expression: Expression, scope: Scope): Term;
}

export interface OrderOptions {
  readonly nullsFirst?: boolean;
  readonly nullsLast?: boolean;
}

export const MODULE = "@quintette/models";

/** Marks an expression that holds no value of its own, since `undefined` there is a mistake to report. */
export const NO_PAYLOAD = Symbol("no payload");

/**
 * Something that the database works out. It is immutable, and belongs to no model until a queryset is given it.
 *
 * @example
 * await Book.objects.update({ stock: F("stock").add(1) });
 */
export class Expression {
  constructor(
    readonly operation: Operation,
    /** The call that makes it again. */
    readonly call: Deconstructed,
    readonly operands: readonly Expression[],
    readonly settings?: Settings,
    /** A user's value or queryset. */
    readonly payload: unknown = NO_PAYLOAD,
  ) {}

  add(other: unknown): Expression {
    return arithmetic("add", this, other);
  }

  sub(other: unknown): Expression {
    return arithmetic("sub", this, other);
  }

  mul(other: unknown): Expression {
    return arithmetic("mul", this, other);
  }

  /** Between integers, the remainder is dropped. */
  div(other: unknown): Expression {
    return arithmetic("div", this, other);
  }

  mod(other: unknown): Expression {
    return arithmetic("mod", this, other);
  }

  pow(other: unknown): Expression {
    return arithmetic("pow", this, other);
  }

  bitAnd(other: unknown): Expression {
    return arithmetic("bitAnd", this, other);
  }

  bitOr(other: unknown): Expression {
    return arithmetic("bitOr", this, other);
  }

  bitXor(other: unknown): Expression {
    return arithmetic("bitXor", this, other);
  }

  bitLeftShift(other: unknown): Expression {
    return arithmetic("bitLeftShift", this, other);
  }

  bitRightShift(other: unknown): Expression {
    return arithmetic("bitRightShift", this, other);
  }

  and(...others: unknown[]): Expression {
    return connect("and", [this, ...others]);
  }

  or(...others: unknown[]): Expression {
    return connect("or", [this, ...others]);
  }

  /** True when an odd number of the conditions are. */
  xor(...others: unknown[]): Expression {
    return connect("xor", [this, ...others]);
  }

  not(): Expression {
    return negate(this);
  }

  asc(options?: OrderOptions): Expression {
    return directed("asc", this, options);
  }

  desc(options?: OrderOptions): Expression {
    return directed("desc", this, options);
  }

  /** How a migration file spells this expression. */
  deconstruct(): Deconstructed {
    return this.call;
  }
}

export function isExpression(value: unknown): value is Expression {
  return value instanceof Expression;
}

/** Wraps an expression with a direction. Anywhere but in an ordering, the direction means nothing. */
export const ORDER: Operation = { name: "order", resolve: ({ operands }, scope) => scope.resolve(operands[0]!) };

function directed(direction: "asc" | "desc", expression: Expression, options?: OrderOptions): Expression {
  const { nullsFirst, nullsLast } = readOptions(direction, options, ["nullsFirst", "nullsLast"], { exclusive: true });
  const call = { module: MODULE, name: `F.${direction}`, args: options ? [expression, options] : [expression] };
  const nulls = nullsFirst ? "first" : nullsLast ? "last" : undefined;
  const operands = expression.operation === ORDER ? expression.operands : [expression];
  return new Expression(ORDER, call, operands, { descending: direction === "desc", nulls });
}
