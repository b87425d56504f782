import type { Field } from "@quintette/fields";
import { familyOf, standardField, type Term } from "./term.js";

export type OutputType = Pick<Term, "field" | "conflict" | "scale">;

export function mixedTypes(subject: string, terms: readonly Term[]): OutputType {
  const inherited = terms.find((term) => term.conflict)?.conflict;
  const types = terms.flatMap((term) => familyOf(term) ?? []).join(" and ");
  const hasNumber = terms.some((term) => term.kind === "value" && ["integer", "float"].includes(familyOf(term) ?? ""));
  const hint = hasNumber && types.includes("decimal") ? ' Beside a decimal, write a number as new Decimal("0").' : "";
  return { field: undefined, conflict: inherited ?? `${subject} mixes ${types}, so its own type is unknown.${hint}` };
}

/** Among integer types, one that is read as a `bigint` wins. */
export function widestInteger(terms: readonly Term[]): Field {
  const big = terms.some(({ field }) => field?.column.kind === "bigInteger" && !field.column.asNumber);
  return standardField(big ? "bigInteger" : "integer");
}

/** The type of something that gives one of its operands, or a value like them. */
export function sharedType(subject: string, terms: readonly Term[]): OutputType {
  if (terms.some((term) => term.conflict)) return mixedTypes(subject, terms);
  const typed = terms.filter((term) => term.field);
  // JavaScript cannot tell 0 from 0.0, so a whole number fits in with floats.
  const fractional = typed.some((term) => familyOf(term) === "float");
  const deciding = typed.filter((term) => !(fractional && term.kind === "value" && familyOf(term) === "integer"));
  const [first] = deciding;
  if (!first) return { field: undefined };
  if (deciding.some((term) => familyOf(term) !== familyOf(first))) return mixedTypes(subject, deciding);
  if (familyOf(first) === "integer" && deciding.length > 1) return { field: widestInteger(deciding) };
  return { field: first.field, scale: typed.every((term) => term.scale === first.scale) ? first.scale : undefined };
}

/** The type of a mean or a mathematical function: a decimal from decimals, and otherwise a float. */
export function fractionalType(terms: readonly Term[]): OutputType {
  return { field: standardField(terms.some((term) => familyOf(term) === "decimal") ? "decimal" : "float") };
}

/** A term with the type that the user gave it, if any. */
export function withOutputField(term: Term, field: Field | undefined): Term {
  if (!field) return term;
  const scale = field.column.kind === "decimal" ? term.scale : undefined;
  if (term.kind !== "column" && !term.jsonPath) return { ...term, field, conflict: undefined, scale };
  return { kind: "computed", field, scale, operands: [term], build: ([inner]) => inner! };
}
