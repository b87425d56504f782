import type { TemporalKind } from "../dialects/query-dialect.js";
import { mixedTypes, type OutputType, widestInteger } from "../query/output-type.js";
import type { Scope } from "../query/scope.js";
import { computed, type Family, familyOf, standardField, type Term } from "../query/term.js";
import { Expression, MODULE } from "./expression.js";
import { literal } from "./operands.js";

export type Operator =
  "add" | "sub" | "mul" | "div" | "mod" | "pow" | `bit${"And" | "Or" | "Xor" | "LeftShift" | "RightShift"}`;

export const isMoment = (family: Family): family is TemporalKind =>
  family === "date" || family === "dateTime" || family === "time";
const isNumber = (family: Family): boolean => family === "integer" || family === "float" || family === "decimal";

function scaleOf(operator: Operator, terms: readonly Term[]): number | undefined {
  const [left, right] = terms.map((term) => (familyOf(term) === "integer" ? 0 : term.scale));
  if (left === undefined || right === undefined) return undefined;
  return operator === "mul"
    ? left + right
    : operator === "add" || operator === "sub"
      ? Math.max(left, right)
      : undefined;
}

function numericType(operator: Operator, terms: readonly Term[]): OutputType {
  const families = new Set(terms.flatMap((term) => familyOf(term) ?? []));
  const allNumbers = [...families].every(isNumber) && !terms.some((term) => term.conflict);
  families.delete("integer");
  if (!allNumbers || families.size > (operator.startsWith("bit") ? 0 : 1)) return mixedTypes(`${operator}()`, terms);
  if (families.has("decimal")) return { field: standardField("decimal"), scale: scaleOf(operator, terms) };
  return { field: families.has("float") ? standardField("float") : widestInteger(terms) };
}

function temporalTerm(operator: Operator, left: Term, right: Term, scope: Scope): Term | undefined {
  const { temporal } = scope.dialect.query;
  const [first, second] = [familyOf(left), familyOf(right)];
  const duration = standardField("duration");
  if (operator === "add" && first === "duration" && isMoment(second)) return temporalTerm(operator, right, left, scope);
  if ((operator === "add" || operator === "sub") && isMoment(first) && second === "duration") {
    const type = standardField(first === "time" ? "time" : "dateTime");
    return computed(type, [left, right], ([a, b]) => temporal.shift(a!, operator === "add" ? "+" : "-", b!, first));
  }
  if (operator === "sub" && isMoment(first) && isMoment(second) && (first === "time") === (second === "time")) {
    return computed(duration, [left, right], ([a, b]) =>
      temporal.difference(a!, b!, first === second ? first : "dateTime"),
    );
  }
  const plain = scope.compilation.spell(operator, [left, right]);
  if ((operator === "add" || operator === "sub") && first === "duration" && second === "duration") {
    return computed(duration, [left, right], plain);
  }
  const scaled = first === "duration" && isNumber(second) && (operator === "mul" || operator === "div");
  if (scaled || (operator === "mul" && isNumber(first) && second === "duration")) {
    return computed(duration, [left, right], (args) => temporal.duration(plain(args)));
  }
  return undefined;
}

function resolve({ operation, operands }: Expression, scope: Scope): Term {
  const operator = operation.name as Operator;
  const terms = operands.map((operand) => scope.resolve(operand));
  const spelling = operator === "mod" ? "remainder" : operator === "pow" ? "power" : operator;
  return (
    temporalTerm(operator, terms[0]!, terms[1]!, scope) ?? {
      ...computed(undefined, terms, scope.compilation.spell(spelling, terms)),
      ...numericType(operator, terms),
    }
  );
}

export function arithmetic(operator: Operator, left: Expression, right: unknown): Expression {
  const call = { module: MODULE, name: `F.${operator}`, args: [left, right] };
  return new Expression({ name: operator, resolve }, call, [left, literal(right)]);
}
