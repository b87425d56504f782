import { sql } from "kysely";
import { ModelUsageError } from "../errors.js";
import type { Expression } from "../expressions/expression.js";
import { LOGIC } from "../expressions/q.js";
import { all, any, condition, isNull, not, odd } from "../lookups/logic.js";
import { applyLookup, type Argument, resolveArgument } from "../lookups/lookup.js";
import { compileExists } from "./derived.js";
import { Query } from "./query.js";
import { type Located, Scope } from "./scope.js";
import type { Captured } from "./shape.js";
import type { Table } from "./tables.js";
import { fieldOf, type Term } from "./term.js";

/** A resolved condition, and the joins without which no row can meet it. */
interface Condition {
  readonly term: Term;
  readonly requires: ReadonlySet<Table>;
}

interface Polarity {
  /** Under an odd number of `not`s. */
  readonly negated: boolean;
  /** In a filter, rather than in an expression such as `When`. */
  readonly filtering: boolean;
  /** Under any `not` of a filter, where a to-many relation is asked about as a whole. */
  readonly excluding: boolean;
}

const IN_EXPRESSION: Polarity = { negated: false, filtering: false, excluding: false };
const NONE: ReadonlySet<Table> = new Set();

export function addFilter(query: Query, expression: Expression, sticky: boolean, scope?: Scope): void {
  scope ??= new Scope(query, { reusable: query.reusable });
  const { term, requires } = resolveCondition(expression, scope, { ...IN_EXPRESSION, filtering: true });
  query.conditions.push(term);
  for (const table of requires) query.tables.require(table);
  if (sticky) query.sticky = query.reusable;
}

export function resolveCondition(expression: Expression, scope: Scope, polarity = IN_EXPRESSION): Condition {
  const { operation, operands } = expression;
  if (operation === LOGIC.entry) return resolveEntry(expression, scope, polarity);
  if (operation === LOGIC.not) {
    const flipped = { ...polarity, negated: !polarity.negated, excluding: polarity.filtering };
    const { term, requires } = resolveCondition(operands[0]!, scope, flipped);
    return { term: not(term), requires };
  }
  if (operation !== LOGIC.and && operation !== LOGIC.or && operation !== LOGIC.xor) {
    const term = scope.resolve(expression);
    if (fieldOf(term)?.column.kind === "boolean") return { term, requires: NONE };
    throw new ModelUsageError(`${expression.call.name}() is not true or false, so it cannot be a condition by itself.`);
  }
  const parts = operands.map((operand) => resolveCondition(operand, scope, polarity));
  const terms = parts.map((part) => part.term);
  if (operation === LOGIC.xor) return { term: odd(terms), requires: NONE };
  const everyPartHolds = (operation === LOGIC.and) !== polarity.negated;
  const required = parts.flatMap((part) => [...part.requires]);
  return {
    term: operation === LOGIC.and ? all(terms) : any(terms),
    requires: new Set(required.filter((table) => everyPartHolds || parts.every((part) => part.requires.has(table)))),
  };
}

function resolveEntry({ settings, payload }: Expression, outer: Scope, polarity: Polarity): Condition {
  const path = settings!.path as string;
  const used = new Set<Table>();
  const scope = outer.with({ used });
  const argument = resolveArgument(payload as Captured, scope);
  const names = scope.split(path);
  const annotated = scope.annotation(names);
  if (annotated)
    return { term: applyLookup(annotated[0], { rest: annotated[1] }, argument, path, scope).term, requires: NONE };

  const located = scope.locate(names);
  if (polarity.excluding && located.steps.some((step) => step.many)) {
    return { term: anyRelated(located, argument, path, scope), requires: NONE };
  }
  const table = scope.join(located.from, located.steps);
  const column = table.column(located.column);
  const { term, asksForNull } = applyLookup(column, located, argument, path, scope);
  if (!polarity.negated) return { term, requires: asksForNull === true ? NONE : used };
  if (asksForNull !== undefined) return { term, requires: asksForNull === true ? used : NONE };

  // NOT (NULL = 1) is NULL, and a row with no value must count as one that does not match.
  const guarded = located.column.null || scope.query.tables.isOuter(table) ? [column] : [];
  if (argument.term?.column?.null) guarded.push(argument.term);
  return { term: all([term, ...guarded.map((value) => isNull(value, false))]), requires: NONE };
}

/** Whether any row of a to-many relation matches, as a subquery. */
function anyRelated(located: Located, argument: Argument, path: string, scope: Scope): Term {
  const { compilation, query } = scope;
  const firstMany = located.steps.findIndex((step) => step.many);
  const [step, ...further] = located.steps.slice(firstMany);
  const owner = scope.join(located.from, located.steps.slice(0, firstMany));
  const ownerKey = owner.column(step!.from);

  const inner = new Query(compilation, step!.from.meta, scope.offset);
  const { tables } = inner;
  const related = inner.scope.join(tables.root, [step!]);
  const table = inner.scope.join(related, further);
  const { term, asksForNull } = applyLookup(table.column(located.column), located, argument, path, scope);
  let innerKey = tables.root.column(step!.from);
  if (asksForNull !== true) {
    // Only a search for NULL can be met by having no related row, so otherwise the owner's table is not needed.
    tables.require(table);
    tables.root = tables.joins.shift()!;
    innerKey = related.column(step!.to);
  }

  const equal = (left: Term, right: Term): Term => condition([left, right], ([a, b]) => sql`${a} = ${b}`);
  inner.conditions.push(term, equal(innerKey, ownerKey));
  inner.outerTerms.push(ownerKey);
  // A join that the same filter has already made narrows the question to that related row.
  const joined = query.tables.find(owner, step!, scope.options.reusable);
  const { pk } = step!.to.meta;
  if (joined && asksForNull !== true) {
    inner.conditions.push(equal(related.column(pk), joined.column(pk)));
    inner.outerTerms.push(joined.column(pk));
  }

  const exists: Term = { ...compileExists(inner), groupsByOuterTerms: true };
  return asksForNull === true && query.tables.isOuter(owner) ? any([exists, isNull(ownerKey, true)]) : exists;
}
