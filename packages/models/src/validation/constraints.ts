import { ValidationError } from "@quintette/fields";
import { databaseFor } from "../database/routing.js";
import { isExpression } from "../expressions/expression.js";
import { Q } from "../expressions/q.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Condition, Constraint, UniqueConstraint } from "../meta/model-options.js";
import { loadDeferred } from "../model/deferred.js";
import type { Row, Values } from "../model/model-class.js";
import { hintsFor } from "../model/row-state.js";
import { matchesCondition, referencedFields, withValues } from "../query/standalone.js";
import { type CleanOptions, excludedFields, Failures } from "./errors.js";
import { rivals, sameValues, uniqueError } from "./unique.js";

/** The names of the fields that a constraint is about. */
export function namesInConstraint(constraint: Constraint): string[] {
  const terms = "check" in constraint ? [Q(constraint.check)] : [...constraint.unique, Q(constraint.condition ?? {})];
  return terms.flatMap((term) => (typeof term === "string" ? term : referencedFields(term)));
}

function violation({ name, violationErrorMessage, violationErrorCode }: Constraint): ValidationError {
  const message = violationErrorMessage ?? "These values break the rule “%(name)s”.";
  return new ValidationError(message, { code: violationErrorCode ?? "constraint", params: { name } });
}

function holds(row: Row, table: ModelMeta, condition: Condition, values: Values, unknown: boolean): Promise<boolean> {
  const database = databaseFor(table, "write", undefined, hintsFor(row));
  return matchesCondition(table, Q(condition), values, database, { unknown });
}

async function checkUnique(row: Row, table: ModelMeta, constraint: UniqueConstraint, values: Values): Promise<void> {
  const { unique, condition, nullsDistinct, violationErrorMessage, violationErrorCode } = constraint;
  const fields = unique.filter((term) => typeof term === "string").map((name) => table.field(name));
  const lookups = sameValues(row, fields, nullsDistinct);
  if (!lookups || (condition && !(await holds(row, table, condition, values, false)))) return;
  let others = rivals(row, table, lookups).filter(condition ?? {});
  for (const [index, term] of unique.entries()) {
    if (typeof term === "string") continue;
    const name = `uniqueTerm${index}`;
    others = others.alias({ [name]: withValues(table, term) }).filter({ [name]: withValues(table, term, values) });
  }
  if (!(await others.exists())) return;
  const plain = fields.length === unique.length;
  if (plain && !condition && !violationErrorMessage && !violationErrorCode) throw uniqueError(table, fields);
  const error = violation(constraint);
  throw plain && fields.length === 1 && error.code === "unique"
    ? new ValidationError({ [fields[0]!.name]: error })
    : error;
}

async function check(row: Row, table: ModelMeta, constraint: Constraint, fields: readonly ModelField[]): Promise<void> {
  await loadDeferred([row], fields);
  const values = Object.fromEntries(fields.map(({ attname }) => [attname, row[attname]]));
  // What an expression comes to is known only when it is saved, and the database checks it then.
  if (Object.values(values).some(isExpression)) return;
  if (!("check" in constraint)) return checkUnique(row, table, constraint, values);
  if (!(await holds(row, table, constraint.check, values, true))) throw violation(constraint);
}

/** Asks the database whether the row would meet the `constraints` of its model and its parents. */
export async function validateConstraints(row: Row, options: CleanOptions): Promise<void> {
  const { meta } = row.constructor;
  const excluded = excludedFields(meta, options);
  const failures = new Failures();
  for (const table of meta.lineage) {
    for (const constraint of table.constraints) {
      const fields = namesInConstraint(constraint).map((name) => table.field(name));
      if (!fields.some((field) => excluded.has(field)))
        await failures.attempt(() => check(row, table, constraint, fields));
    }
  }
  failures.throwIfAny();
}
