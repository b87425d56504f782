import { type Field, fields } from "@quintette/fields";
import type { Kind, Sql } from "../dialects/query-dialect.js";
import { FieldError } from "../errors.js";
import type { ModelField } from "../meta/model-field.js";
import type { Table } from "./tables.js";

export type TermKind = "column" | "value" | "computed" | "condition" | "aggregate" | "window" | "subquery";

/** An expression that has been tied to a query's tables and a dialect. */
export interface Term {
  readonly kind: TermKind;
  /** The type of its values. It is absent for NULL, and when `conflict` says why there is none. */
  readonly field: Field | undefined;
  readonly conflict?: string | undefined;
  readonly operands: readonly Term[];
  /** Its SQL, given that of its operands. */
  build(operands: readonly Sql[]): Sql;
  /** A decimal's places, where they are the same in every row. */
  readonly scale?: number | undefined;
  /** A condition's truth, where it is the same in every row. */
  readonly constant?: boolean;
  readonly table?: Table;
  readonly column?: ModelField;
  /** What a subquery reads from the query around it. */
  readonly outerTerms?: readonly Term[];
  /** Set on a subquery that asks about the joined rows themselves, so that each of them is a group. */
  readonly groupsByOuterTerms?: boolean;
  /** An aggregate's value when there are no rows, where that is known. */
  readonly overNoRows?: 0 | null | undefined;
  /** The keys that were followed into a JSON document, which is the one operand. */
  readonly jsonPath?: readonly string[];
  /** Set on the year of a date, which is the one operand, so that a lookup can compare with a range of dates. */
  readonly year?: { readonly iso: boolean; readonly zone: string };
  /** A windowed aggregate's default, which must be applied outside the window. */
  readonly fallback?: Term | undefined;
  /** For a window function that needs its `over` clause more than once: the whole call, with that clause. */
  readonly buildOver?: (operands: readonly Sql[], over: Sql) => Sql;
}

/** Gives other SQL for a term, such as a column of a subquery that computes it. */
export type Substitute = (term: Term) => Sql | undefined;

export function render(term: Term, substitute?: Substitute): Sql {
  return substitute?.(term) ?? term.build(term.operands.map((operand) => render(operand, substitute)));
}

export function computed(field: Field | undefined, operands: readonly Term[], build: Term["build"]): Term {
  return { kind: "computed", field, operands, build };
}

export function contains(term: Term, kind: TermKind): boolean {
  return term.kind === kind || term.operands.some((operand) => contains(operand, kind));
}

/** The type of a term whose values are to be read or compared. */
export function fieldOf(term: Term): Field | undefined {
  if (term.conflict === undefined) return term.field;
  throw new FieldError(`${term.conflict} Give it an outputField, with ExpressionWrapper if need be.`);
}

export function kindOf(term: Term): Kind {
  return term.field?.column.kind;
}

export type Family = Exclude<Kind, "smallInteger" | "bigInteger" | "varchar">;

/** The kind of a term, with the sizes of integers and of text left out. */
export function familyOf(term: Pick<Term, "field">): Family {
  const kind = term.field?.column.kind;
  return kind === "smallInteger" || kind === "bigInteger" ? "integer" : kind === "varchar" ? "text" : kind;
}

const MAKERS = {
  integer: () => fields.integer(),
  /** Beyond 32 bits, and still read as a number. */
  wideInteger: () => fields.bigAuto(),
  bigInteger: () => fields.bigInteger(),
  float: () => fields.float(),
  decimal: () => fields.decimal({ maxDigits: 65, decimalPlaces: 30 }),
  boolean: () => fields.boolean(),
  text: () => fields.text(),
  date: () => fields.date(),
  dateTime: () => fields.dateTime(),
  time: () => fields.time(),
  duration: () => fields.duration(),
  binary: () => fields.binary(),
  json: () => fields.json(),
};

export type StandardType = keyof typeof MAKERS;

const made: Partial<Record<StandardType, Field>> = {};

/** The field that stands for a type when no model's field does. */
export function standardField(type: StandardType): Field {
  return (made[type] ??= MAKERS[type]() as Field);
}
