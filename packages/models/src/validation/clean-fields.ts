import { connectedDatabases } from "../database/connections.js";
import type { MaybePromise } from "../database/database.js";
import { databaseFor } from "../database/routing.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import type { Relation } from "../meta/relation.js";
import { loadedFields } from "../model/deferred.js";
import { getRelated } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { rowsWhere } from "../model/read-fields.js";
import { hintsFor } from "../model/row-state.js";
import { type CleanOptions, excludedFields, Failures, fieldError } from "./errors.js";
import { validatingField } from "./key-value.js";

const WIDE_INTEGERS = [-(2n ** 63n), 2n ** 63n - 1n] as const;

/** What an integer column really holds, where that is more than its type says. Without a database, the type decides. */
function integerRange(row: Row, { storage }: ModelField): readonly [bigint, bigint] | undefined {
  if (connectedDatabases().length === 0) return undefined;
  const { dialect } = databaseFor(row.constructor.meta, "write", undefined, hintsFor(row));
  if (!dialect.capabilities.wideIntegers) return undefined;
  return storage.unsigned ? [0n, WIDE_INTEGERS[1]] : WIDE_INTEGERS;
}

async function checkTarget(row: Row, field: ModelField, { target }: Relation, value: unknown): Promise<void> {
  const { limitChoicesTo = {} } = field.options;
  const limit =
    typeof limitChoicesTo === "function" ? await (limitChoicesTo as () => MaybePromise<object>)() : limitChoicesTo;
  const { alias } = databaseFor(target, "read", undefined, hintsFor(row));
  const { name } = field.targetField;
  if (
    await rowsWhere(target, alias, { [name]: value })
      .filter(limit)
      .exists()
  )
    return;
  const params = { model: target.verboseName, field: name, value };
  throw fieldError(field, "invalid", "No %(model)s that can be chosen has the %(field)s “%(value)s”.", params);
}

/** Validates each loaded field, and replaces its value by the converted one. */
export async function cleanFields(row: Row, options: CleanOptions): Promise<void> {
  const excluded = excludedFields(row.constructor.meta, options);
  const failures = new Failures();
  for (const field of loadedFields(row)) {
    const { name, attname, relation } = field;
    const raw = row[attname] ?? (relation && field.keyOf(getRelated(row, relation))) ?? null;
    if (excluded.has(field) || field.options.parentLink || isExpression(raw)) continue;
    if (field.blank && field.field.isEmpty(raw)) continue;
    await failures.attempt(async () => {
      const value = await validatingField(field).clean(raw, { row, name, integerRange: integerRange(row, field) });
      if (relation && value !== null) await checkTarget(row, field, relation, value);
      row[attname] = value;
    }, name);
  }
  failures.throwIfAny();
}
