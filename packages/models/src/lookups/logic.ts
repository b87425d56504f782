import { sql } from "kysely";
import { standardField, type Term } from "../query/term.js";

/** A database limits how deep an expression can be, and a chain of `or` is as deep as it is long. */
const LONGEST_CHAIN = 100;

export function condition(operands: readonly Term[], build: Term["build"]): Term {
  return { kind: "condition", field: standardField("boolean"), operands, build: (parts) => sql`(${build(parts)})` };
}

export function constant(truth: boolean): Term {
  return { ...condition([], () => (truth ? sql`1 = 1` : sql`1 = 0`)), constant: truth };
}

const conjunctions = new WeakSet<Term>();

function chain(word: "and" | "or", terms: readonly Term[]): Term {
  const neutral = word === "and";
  if (terms.some((term) => term.constant === !neutral)) return constant(!neutral);
  let parts = terms.filter((term) => term.constant === undefined);
  if (parts.length <= 1) return parts[0] ?? constant(neutral);
  if (parts.length > LONGEST_CHAIN) {
    const half = parts.length >> 1;
    parts = [chain(word, parts.slice(0, half)), chain(word, parts.slice(half))];
  }
  const term = condition(parts, (built) => sql.join(built, sql.raw(` ${word} `)));
  if (neutral) conjunctions.add(term);
  return term;
}

export function all(terms: readonly Term[]): Term {
  return chain("and", terms);
}

export function any(terms: readonly Term[]): Term {
  return chain("or", terms);
}

export function odd(terms: readonly Term[]): Term {
  return condition(terms, (parts) => {
    const counted = parts.map((part) => sql`case when ${part} then 1 else 0 end`);
    return sql`(${sql.join(counted, sql` + `)}) % 2 = 1`;
  });
}

export function not(term: Term): Term {
  return term.constant === undefined ? condition([term], ([inner]) => sql`not ${inner}`) : constant(!term.constant);
}

export function isNull(term: Term, wanted: boolean): Term {
  return condition([term], ([value]) => (wanted ? sql`${value} is null` : sql`${value} is not null`));
}

/** The conditions that must each hold for this one to. */
export function conjuncts(term: Term): Term[] {
  return conjunctions.has(term) ? term.operands.flatMap(conjuncts) : [term];
}
