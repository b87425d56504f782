import type { Field } from "@quintette/fields";
import { ModelUsageError, ValueError } from "../errors.js";
import { recipeOf } from "../query/recipe.js";
import type { Slot } from "../query/shape.js";
import { render } from "../query/term.js";
import { literalTerm } from "../query/values.js";
import type { Operator } from "./arithmetic.js";
import { Expression, MODULE, type Operation, type OrderOptions } from "./expression.js";
import { describe, literal, readOptions } from "./operands.js";

export const REFERENCE: Operation = {
  name: "F",
  resolve: ({ settings }, scope) => scope.reference(settings!.path as string),
};

export const VALUE: Operation = {
  name: "Value",
  resolve: ({ payload, settings }, scope) => literalTerm(payload as Slot, settings?.outputField, scope),
};

const OUTER_REFERENCE: Operation = {
  name: "OuterRef",
  resolve({ operands }, { query }) {
    if (!query.outer) {
      throw new ValueError(
        "A queryset that holds an OuterRef can only run inside another. Wrap it in Subquery or Exists.",
      );
    }
    const term = query.outer.resolve(operands[0]!);
    query.outerTerms.push(term);
    // To this query it is a constant, even when the outer one aggregates to get it.
    const { field, conflict, scale } = term;
    return { kind: "value", field, conflict, scale, operands: [], build: () => render(term) };
  },
};

/**
 * A field or annotation of the row, by its path.
 *
 * @example
 * Book.objects.filter({ stock__gt: F("reserved") });
 */
export function F(path: string): Expression {
  if (typeof path !== "string") throw new ModelUsageError(`F() takes the path of a field, not ${describe(path)}.`);
  return new Expression(REFERENCE, { module: MODULE, name: "F", args: [path] }, [], { path });
}

function operator(name: Operator): (left: unknown, right: unknown) => Expression {
  return (left, right) => literal(left)[name](right);
}

F.add = operator("add");
F.sub = operator("sub");
F.mul = operator("mul");
F.div = operator("div");
F.mod = operator("mod");
F.pow = operator("pow");
F.bitAnd = operator("bitAnd");
F.bitOr = operator("bitOr");
F.bitXor = operator("bitXor");
F.bitLeftShift = operator("bitLeftShift");
F.bitRightShift = operator("bitRightShift");
F.asc = (expression: Expression, options?: OrderOptions): Expression => expression.asc(options);
F.desc = (expression: Expression, options?: OrderOptions): Expression => expression.desc(options);

/**
 * A value where an expression is expected. It is always sent as a parameter.
 *
 * @example
 * Concat("firstName", Value(" "), "lastName");
 */
export function Value(value: unknown, options?: { outputField?: Field }): Expression {
  if (value === undefined)
    throw new ModelUsageError("An expression was given undefined as a value. Use null for NULL.");
  if (value instanceof Expression || recipeOf(value))
    throw new ModelUsageError("Value() takes a plain value, not an expression or a queryset.");
  const settings = options && readOptions("Value", options, ["outputField"]);
  const call = { module: MODULE, name: "Value", args: options ? [value, options] : [value] };
  return new Expression(VALUE, call, [], settings, value);
}

/**
 * A field of the enclosing query. Nest it to reach further out.
 *
 * @example
 * Author.objects.filter(Exists(Book.objects.filter({ author: OuterRef("pk") })));
 */
export function OuterRef(path: string | Expression): Expression {
  const call = { module: MODULE, name: "OuterRef", args: [path] };
  return new Expression(OUTER_REFERENCE, call, [path instanceof Expression ? path : F(path)]);
}
