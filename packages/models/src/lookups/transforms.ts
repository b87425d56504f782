import type { DatePart } from "../dialects/query-dialect.js";
import { FieldError } from "../errors.js";
import { didYouMean } from "../meta/names.js";
import type { Scope } from "../query/scope.js";
import { kindOf, type Term } from "../query/term.js";
import { DATE_PARTS, extract, localPart, TIME_PARTS } from "./dates.js";
import { jsonKey } from "./json.js";

export function transformNames(term: Term): readonly string[] {
  const kind = kindOf(term);
  if (kind === "dateTime") return [...DATE_PARTS, ...TIME_PARTS, "date", "time"];
  return kind === "date" ? DATE_PARTS : kind === "time" ? TIME_PARTS : [];
}

export function findTransform(term: Term, name: string, scope: Scope): Term | undefined {
  if (kindOf(term) === "json") return jsonKey(term, name, scope);
  if (!transformNames(term).includes(name)) return undefined;
  return name === "date" || name === "time" ? localPart(name, term, scope) : extract(name as DatePart, term, scope);
}

export function applyTransforms(start: Term, names: readonly string[], path: string, scope: Scope): Term {
  return names.reduce((term, name) => {
    const transformed = findTransform(term, name, scope);
    if (transformed) return transformed;
    const choices = transformNames(term);
    const help = choices.length > 0 ? `${didYouMean(name, choices)} Transforms: ${choices.join(", ")}.` : "";
    throw new FieldError(
      `"${name}" in "${path}" follows a field that is not a relation and has no such transform.${help}`,
    );
  }, start);
}
