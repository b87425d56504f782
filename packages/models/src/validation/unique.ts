import { currentTimeZone, Temporal, ValidationError } from "@quintette/fields";
import { databaseFor } from "../database/routing.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { loadDeferred } from "../model/deferred.js";
import type { Row, Values } from "../model/model-class.js";
import { rowsWhere } from "../model/read-fields.js";
import { hintsFor, stateOf } from "../model/row-state.js";
import type { QuerySet } from "../queryset/queryset.js";
import { type CleanOptions, excludedFields, Failures, fieldError } from "./errors.js";

/** The parts of a date that must match. As in Django, a month is the same month of any year. */
const PERIODS = [
  ["uniqueForDate", "date", ["year", "month", "day"]],
  ["uniqueForMonth", "month", ["month"]],
  ["uniqueForYear", "year", ["year"]],
] as const;

/** The other rows of a table that match. They are read where writes go, since a replica may be behind. */
export function rivals(row: Row, table: ModelMeta, lookups: Values): QuerySet {
  const { alias } = databaseFor(table, "write", undefined, hintsFor(row));
  const matching = rowsWhere(table, alias, lookups);
  const key = row[table.pk.attname];
  return stateOf(row).adding || key == null ? matching : matching.exclude({ pk: key });
}

/** Lookups for rows with the same values, or `undefined` when one of the values cannot clash with any. */
export function sameValues(row: Row, fields: readonly ModelField[], nullsDistinct = true): Values | undefined {
  const values = fields.map((field) => [field.attname, row[field.attname] ?? null] as const);
  if (values.some(([, value]) => isExpression(value) || (nullsDistinct && value === null))) return undefined;
  return Object.fromEntries(
    values.map(([name, value]) => (value === null ? [`${name}__isnull`, true] : [name, value])),
  );
}

export function uniqueError(table: ModelMeta, fields: readonly ModelField[]): ValidationError {
  const labels = new Intl.ListFormat("en-GB").format(fields.map((field) => field.verboseName));
  const [only, second] = fields as [ModelField, ModelField?];
  const params = { model_name: table.verboseName, [second ? "field_labels" : "field_label"]: labels };
  return second
    ? new ValidationError("Another %(model_name)s already has this %(field_labels)s.", {
        code: "unique_together",
        params,
      })
    : new ValidationError({
        [only.name]: fieldError(only, "unique", "Another %(model_name)s already has this %(field_label)s.", params),
      });
}

async function checkSet(row: Row, table: ModelMeta, fields: readonly ModelField[]): Promise<void> {
  if (fields.some((field) => field.primaryKey) && !stateOf(row).adding) return;
  await loadDeferred([row], fields);
  const lookups = sameValues(row, fields);
  if (lookups && (await rivals(row, table, lookups).exists())) throw uniqueError(table, fields);
}

async function checkPeriod(
  row: Row,
  field: ModelField,
  dated: ModelField,
  [, period, parts]: (typeof PERIODS)[number],
): Promise<void> {
  await loadDeferred([row], [field, dated]);
  const same = sameValues(row, [field], false);
  if (!same || !sameValues(row, [dated])) return;
  const value = dated.field.toValue(row[dated.attname]) as Date | Temporal.PlainDate;
  const date =
    value instanceof Date
      ? Temporal.Instant.fromEpochMilliseconds(+value).toZonedDateTimeISO(currentTimeZone())
      : value;
  const during = Object.fromEntries(parts.map((part) => [`${dated.name}__${part}`, date[part]]));
  if (!(await rivals(row, field.meta, { ...same, ...during }).exists())) return;
  const params = { field_label: field.verboseName, date_field_label: dated.verboseName, lookup_type: period };
  const message = "This %(field_label)s is already used for the same %(lookup_type)s of %(date_field_label)s.";
  throw fieldError(field, "unique_for_date", message, params);
}

/** Checks `unique`, `uniqueTogether` and `uniqueForDate`, `Month` and `Year`, on the row's model and its parents. */
export async function validateUnique(row: Row, options: CleanOptions): Promise<void> {
  const { meta } = row.constructor;
  const excluded = excludedFields(meta, options);
  const failures = new Failures();
  for (const table of meta.lineage) {
    const together = table.uniqueTogether.map((names) => names.map((name) => table.field(name)));
    for (const fields of [...together, ...table.localFields.filter((field) => field.unique).map((field) => [field])]) {
      if (!fields.some((field) => excluded.has(field))) await failures.attempt(() => checkSet(row, table, fields));
    }
  }
  for (const field of meta.concreteFields.filter((each) => !excluded.has(each))) {
    for (const period of PERIODS) {
      const name = field.options[period[0]];
      if (name === undefined || excluded.has(meta.field(name))) continue;
      await failures.attempt(() => checkPeriod(row, field, meta.field(name), period), field.name);
    }
  }
  failures.throwIfAny();
}
