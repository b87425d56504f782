import { normalizeChoices } from "../choices/choices.js";
import { isPlainObject } from "../values/kinds.js";
import { isDeconstructible } from "./deconstruct.js";
import type { FieldOptions } from "./options.js";

/** Whether source code can make the value again, on any machine. */
function isPortable(value: unknown): boolean {
  if (isDeconstructible(value)) return value.deconstruct().args?.every(isPortable) ?? true;
  if (Array.isArray(value)) return value.every(isPortable);
  if (isPlainObject(value)) return Object.values(value).every(isPortable);
  return typeof value !== "function" && !(value instanceof URL) && !("~standard" in Object(value));
}

/**
 * The options for a migration file. Validators and choices that it could not import are left out, since they do not
 * shape the table. A default stays, whatever it is, because a new column is filled from it.
 */
export function portableOptions(options: FieldOptions): Record<string, unknown> {
  const { choices } = options;
  const validators = options.validators?.filter(isPortable);
  const portable = {
    ...options,
    choices: typeof choices === "object" ? normalizeChoices(choices) : isPortable(choices) ? choices : undefined,
    validators: validators?.length ? validators : undefined,
  };
  return Object.fromEntries(Object.entries(portable).filter(([, value]) => value !== undefined));
}
