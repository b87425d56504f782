import { sql } from "kysely";
import { NotSupportedError } from "../database/errors.js";
import type { Sql } from "../dialects/query-dialect.js";
import { FieldError, ModelUsageError } from "../errors.js";
import { resolveCondition } from "../query/conditions.js";
import { fractionalType, type OutputType, sharedType } from "../query/output-type.js";
import type { Scope } from "../query/scope.js";
import type { Slot } from "../query/shape.js";
import { computed, familyOf, standardField, type Term } from "../query/term.js";
import { literalTerm, valueTerm } from "../query/values.js";
import { isMoment } from "./arithmetic.js";
import { Expression, MODULE, type Operation } from "./expression.js";
import { checkArity, literal, operand, splitOptions } from "./operands.js";
import { Q } from "./q.js";
import { REFERENCE, VALUE } from "./references.js";

export interface AggregateDefinition {
  /** The options that it takes besides `filter` and `outputField`. */
  readonly options: readonly string[];
  readonly type: (terms: readonly Term[]) => OutputType;
  readonly build: (terms: readonly Term[], expression: Expression, scope: Scope) => Term["build"];
  /** Converts the database's result, before any default is applied. */
  readonly finish?: (result: Sql, terms: readonly Term[], scope: Scope) => Sql;
  readonly mostArguments?: number;
  readonly overNoRows?: 0 | null;
}

function holdsAggregate(term: Term, { options }: Scope): boolean {
  const visit = (part: Term): boolean =>
    !options.summarizing?.has(part) && (part.kind === "aggregate" || part.operands.some(visit));
  return visit(term);
}

export function withDefault(term: Term, fallback: Term | undefined): Term {
  if (!fallback) return term;
  return {
    ...computed(term.field, [term, fallback], (args) => sql`coalesce(${sql.join(args)})`),
    conflict: term.conflict,
  };
}

/** A plain default is of the aggregate's own type. */
function resolveDefault(fallback: Expression, { field }: OutputType, scope: Scope): Term {
  const plain = fallback.operation === VALUE && !fallback.settings?.outputField;
  return plain ? literalTerm(fallback.payload as Slot, field, scope) : scope.resolve(fallback);
}

function resolveAggregate(definition: AggregateDefinition, expression: Expression, scope: Scope): Term {
  const { distinct, filtered, defaulted, outputField } = expression.settings!;
  const operands = [...expression.operands];
  const fallback = defaulted ? operands.pop() : undefined;
  const filter = filtered ? operands.pop() : undefined;
  const terms = operands.map((part) => (isStar(part) ? valueTerm(undefined, sql`*`) : scope.resolve(part)));
  const test = filter && resolveCondition(filter, scope).term;
  const windowed = scope.options.windowed === expression;
  if (!windowed && [...terms, ...(test ? [test] : [])].some((term) => holdsAggregate(term, scope))) {
    throw new FieldError(
      `${expression.call.name}() cannot take another aggregate. Annotate that one, then use aggregate().`,
    );
  }

  const call = definition.build(terms, expression, scope);
  const type = outputField ? { field: outputField } : definition.type(terms);
  const build: Term["build"] = (parts) => {
    const [first, ...rest] = parts.slice(0, terms.length);
    const where = parts[terms.length];
    const native = scope.dialect.query.aggregateFilter;
    const value = where && !native ? sql`case when ${where} then ${isStar(operands[0]!) ? sql`1` : first} end` : first!;
    const called = call([distinct ? sql`distinct ${value}` : value, ...rest]);
    const result = where && native ? sql`${called} filter (where ${where})` : called;
    return windowed ? result : (definition.finish?.(result, terms, scope) ?? result);
  };
  const term: Term = {
    kind: windowed ? "computed" : "aggregate",
    operands: test ? [...terms, test] : terms,
    build,
    overNoRows: windowed || outputField ? undefined : definition.overNoRows,
    ...type,
  };
  const otherwise = fallback && resolveDefault(fallback, type, scope);
  return windowed ? { ...term, fallback: otherwise } : withDefault(term, otherwise);
}

function isStar({ operation, settings }: Expression): boolean {
  return operation === REFERENCE && settings!.path === "*";
}

export function aggregate(
  name: string,
  definition: AggregateDefinition,
  args: readonly unknown[],
  call = { name, args },
): Expression {
  const [given, options] = splitOptions(name, args, [...definition.options, "filter", "outputField"]);
  checkArity(name, given.length, 1, definition.mostArguments ?? 1);
  const { filter, default: fallback, ...rest } = options;
  const operands = given.map(operand);
  if (filter != null) operands.push(Q(filter));
  if (fallback != null) operands.push(literal(fallback));
  const operation: Operation = {
    name,
    role: "aggregate",
    resolve: (expression, scope) => resolveAggregate(definition, expression, scope),
  };
  const settings = { ...rest, filtered: filter != null, defaulted: fallback != null };
  return new Expression(operation, { module: MODULE, ...call }, operands, settings);
}

/** `Sum("price")` goes by `price__sum`. */
export function defaultAlias(method: string, { operation, operands: [first] }: Expression): string {
  if (operation.role === "aggregate" && first!.operation === REFERENCE && !isStar(first!)) {
    return `${first!.settings!.path as string}__${operation.name.toLowerCase()}`;
  }
  throw new ModelUsageError(
    `Only an aggregate of a field has a name of its own. Give this one a name: ${method}({ name: … }).`,
  );
}

function spelt(name: string): AggregateDefinition["build"] {
  return (terms, _expression, scope) => scope.compilation.spell(name, terms);
}

/** A database that stores dates as text would add up the years at their start. */
function arithmetical(build: AggregateDefinition["build"]): AggregateDefinition["build"] {
  return (terms, expression, scope) => {
    const family = familyOf(terms[0]!);
    if (isMoment(family) && !scope.dialect.query.temporal.nativeDurations) {
      throw new NotSupportedError(
        `${expression.call.name}() cannot take a ${family}. Subtract another to get a duration.`,
      );
    }
    return build(terms, expression, scope);
  };
}

function likeSource(name: string, options: readonly string[]): AggregateDefinition {
  return { options, type: (terms) => sharedType(name, terms), build: spelt(name), overNoRows: null };
}

function statistic(options: readonly string[], build: AggregateDefinition["build"]): AggregateDefinition {
  const ofDurations = (terms: readonly Term[]): boolean => familyOf(terms[0]!) === "duration";
  return {
    options,
    overNoRows: null,
    build: arithmetical(build),
    type: (terms) => (ofDurations(terms) ? { field: standardField("duration") } : fractionalType(terms)),
    finish: (result, terms, { dialect }) => (ofDurations(terms) ? dialect.query.temporal.duration(result) : result),
  };
}

function spread(name: string): AggregateDefinition {
  return statistic(["sample", "default"], (terms, { settings }, scope) =>
    scope.compilation.spell(`${name}${settings!.sample ? "Samp" : "Pop"}`, terms),
  );
}

/**
 * The number of rows (`"*"`), or of values that are not NULL.
 *
 * @example
 * Author.objects.annotate({ hardbacks: Count("book", { filter: { book__binding: "hb" } }) });
 */
export function Count(...args: unknown[]): Expression {
  return aggregate(
    "Count",
    { options: ["distinct"], type: () => ({ field: standardField("integer") }), build: spelt("count"), overNoRows: 0 },
    args,
  );
}

export function Sum(...args: unknown[]): Expression {
  return aggregate("Sum", { ...likeSource("sum", ["distinct", "default"]), build: arithmetical(spelt("sum")) }, args);
}

export function Min(...args: unknown[]): Expression {
  return aggregate("Min", likeSource("min", ["default"]), args);
}

export function Max(...args: unknown[]): Expression {
  return aggregate("Max", likeSource("max", ["default"]), args);
}

export function Avg(...args: unknown[]): Expression {
  return aggregate("Avg", statistic(["distinct", "default"], spelt("avg")), args);
}

/** Of the population, unless `sample` is set. */
export function StdDev(...args: unknown[]): Expression {
  return aggregate("StdDev", spread("stdDev"), args);
}

/** Of the population, unless `sample` is set. */
export function Variance(...args: unknown[]): Expression {
  return aggregate("Variance", spread("variance"), args);
}
