import type { Database } from "../database/database.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { error, type Problems, warning } from "./problem.js";

/** What one database cannot do for a model. */
export function* checkAgainstDatabase(
  meta: ModelMeta,
  { alias, dialect }: Pick<Database, "alias" | "dialect">,
): Problems {
  const { maxDecimalDigits, maxNameLength, partialIndexes } = dialect.capabilities;
  const where = `the database "${alias}" (${dialect.name})`;
  for (const field of meta.localFields) {
    const digits = field.relation ? undefined : field.storage.maxDigits;
    if (digits === undefined || digits <= maxDecimalDigits) continue;
    const message = `${field.label} has ${digits} digits, and ${where} keeps only ${maxDecimalDigits} exactly.`;
    const hint = `Lower maxDigits to ${maxDecimalDigits}, count the smallest unit in a bigInteger, or use another database.`;
    yield warning("decimal_precision", message, hint);
  }
  if (!meta.managed || meta.proxy) return;
  const rules = [...meta.indexes, ...meta.constraints];
  for (const name of [
    meta.dbTable,
    ...meta.localFields.map((field) => field.column),
    ...rules.map((rule) => rule.name),
  ]) {
    if (name === undefined || name.length <= maxNameLength) continue;
    const message = `${meta.label} needs the name "${name}", and ${where} allows only ${maxNameLength} characters.`;
    yield error("name_too_long", message, "Shorten it, with dbTable or dbColumn where it is automatic.");
  }
  for (const rule of rules) {
    if (partialIndexes || !("condition" in rule) || !rule.condition) continue;
    const message = `"${rule.name}" of ${meta.label} has a condition, which ${where} cannot enforce or index by.`;
    yield warning("unsupported_condition", message, "Remove the condition, or rely on fullClean() for it.");
  }
}
