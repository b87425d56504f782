import type { AnyRow } from "@quintette/models";
import type { ModelField, ModelMeta } from "@quintette/models/registry";
import { wallClock } from "../values/calendar.js";
import { textOf } from "../values/values.js";

/** Fields that no two rows may share, and the text by which a row is compared: none if it cannot clash. */
export interface UniqueRule {
  readonly fields: readonly ModelField[];
  signature(row: AnyRow): string | undefined;
}

const PERIODS = [
  ["uniqueForDate", ["year", "month", "day"]],
  ["uniqueForMonth", ["month"]],
  ["uniqueForYear", ["year"]],
] as const;

function signatureOf(values: readonly unknown[]): string | undefined {
  return values.some((value) => value == null) ? undefined : JSON.stringify(values.map(textOf));
}

/** The rules that can be checked without a database. It catches the rest when the rows are saved. */
export function uniqueRules(meta: ModelMeta): UniqueRule[] {
  const named = meta.lineage.flatMap((table) => [
    ...table.uniqueTogether,
    ...table.constraints.flatMap((each) => ("unique" in each && !each.condition ? [each.unique] : [])),
  ]);
  const sets = [
    ...meta.concreteFields.filter((field) => field.unique).map((field) => [field]),
    ...named
      .filter((terms): terms is string[] => terms.every((term) => typeof term === "string"))
      .map((names) => names.map((name) => meta.field(name))),
  ];
  const plain = sets.map((fields): UniqueRule => ({
    fields,
    // The rows of a parent that is not saved yet all have a null key for it, and will share the one it gets.
    signature: (row) =>
      signatureOf(fields.map((field) => row[field.attname] ?? (field.relation && !field.null ? "" : null))),
  }));
  const dated = meta.concreteFields.flatMap((field) =>
    PERIODS.flatMap(([option, parts]): UniqueRule[] => {
      const name = field.options[option];
      if (name === undefined) return [];
      const signature = (row: AnyRow): string | undefined =>
        signatureOf([row[field.attname], ...parts.map((part) => wallClock(row[name])?.[part])]);
      return [{ fields: [field, meta.field(name)], signature }];
    }),
  );
  return [...plain, ...dated];
}
