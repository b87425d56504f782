import { StoredFile } from "@quintette/fields";
import type { AnyQuerySet, AnyRow } from "@quintette/models";
import { isStored, type ModelField } from "@quintette/models/registry";
import type { BoundField } from "../form/bound-field.js";
import { withoutFraction } from "../values/calendar.js";
import { isEmpty } from "../values/values.js";

export interface RelatedRows extends AnyQuerySet {
  set(rows: unknown): Promise<void>;
}

/** What a form shows for a field of a row. Links need a query, so they are a function. */
export function initialOf(row: AnyRow, field: ModelField): unknown {
  if (field.concrete) return row[field.attname];
  return isStored(row) ? () => (row[field.name] as RelatedRows).all() : undefined;
}

/** Whether a value is the row's own, but for what a page cannot carry: fractions of a second and kinds of line end. */
function isAsShown(current: unknown, value: unknown, { field }: BoundField): boolean {
  if (typeof value === "string") return typeof current === "string" && field.isSame(current, value);
  const shown = field.widget.showsFractions ? current : withoutFraction(current);
  return shown !== current && field.isSame(shown, value);
}

/** Puts the clean value of a form's field on the row. */
export function writeValue(row: AnyRow, field: ModelField, bound: BoundField): void {
  const { form } = bound;
  const value = form.partialData[field.name];
  const omitted = bound.field.widget.valueOmitted(form.submitted, bound.htmlName);
  if (field.hasDefault && omitted && isEmpty(value)) return;
  if (field.relation) {
    // A field that overrides a relation may give a key in place of a row.
    if (field.relation.target.isRow(value)) row[field.name] = value;
    else row[field.attname] = isEmpty(value) ? null : value;
    return;
  }
  const current = row[field.attname];
  if (current instanceof StoredFile) {
    if (value !== null) row[field.attname] = value || null;
  } else if (value === null && !field.null && field.hasDefault) {
    row[field.attname] = field.getDefault();
  } else if (!isAsShown(current, value, bound)) {
    const holdsText = field.storage.kind === "varchar" || field.storage.kind === "text";
    row[field.attname] = value === "" && !holdsText ? emptyOf(field) : value;
  }
}

function emptyOf(field: ModelField): unknown {
  return field.null ? null : field.storage.kind === "binary" ? new Uint8Array() : "";
}
