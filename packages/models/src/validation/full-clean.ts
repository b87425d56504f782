import type { Row } from "../model/model-class.js";
import { readOptions } from "../expressions/operands.js";
import { type CleanOptions, Failures } from "./errors.js";

export interface FullCleanOptions extends CleanOptions {
  validateUnique?: boolean;
  validateConstraints?: boolean;
}

/** Each stage is called as a method, so that a model can override it, and skips the fields that have failed already. */
export async function fullClean(row: Row, options: FullCleanOptions): Promise<void> {
  readOptions("fullClean", options, ["exclude", "validateUnique", "validateConstraints"]);
  const { validateUnique = true, validateConstraints = true } = options;
  const excluded = [...(options.exclude ?? [])];
  const failures = new Failures();
  const remaining = (): CleanOptions => ({ exclude: [...excluded, ...failures.names] });
  await failures.attempt(() => row.cleanFields(remaining()));
  await failures.attempt(() => row.clean());
  if (validateUnique) await failures.attempt(() => row.validateUnique(remaining()));
  if (validateConstraints) await failures.attempt(() => row.validateConstraints(remaining()));
  failures.throwIfAny();
}
