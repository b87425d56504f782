import type { ModelMeta } from "@quintette/models/registry";
import { mapValues, type ModelState, qualifyField, type StateOptions } from "./project-state.js";

/** The options that migrations keep, in the order in which they are written. */
export const STATE_OPTIONS = [
  "bases",
  "proxy",
  "replaces",
  "managed",
  "dbTable",
  "dbTablespace",
  "ordering",
  "getLatestBy",
  "verboseName",
  "verboseNamePlural",
  "defaultRelatedName",
  "permissions",
  "defaultPermissions",
  "uniqueTogether",
  "indexes",
  "constraints",
] as const satisfies readonly (keyof StateOptions)[];

/** Leaves out the options that say what is true anyway. */
export function tidyOptions(options: { [Name in keyof StateOptions]?: StateOptions[Name] | null }): StateOptions {
  const entries = STATE_OPTIONS.map((name) => [name, options[name]] as const).filter(([name, value]) => {
    if (Array.isArray(value)) return value.length > 0 || name === "defaultPermissions" || name === "ordering";
    return value != null && value !== (name === "managed");
  });
  return Object.fromEntries(entries);
}

function basesOf(meta: ModelMeta): string[] {
  return meta.bases.flatMap((base) => (base.abstract ? basesOf(base) : base.label));
}

/** One of today's models, with what it takes from abstract parents folded in. */
export function stateOf(meta: ModelMeta): ModelState {
  const { label, indexes, constraints } = meta;
  return {
    label,
    fields: mapValues(Object.fromEntries(meta.declarations), (field) => qualifyField(field, meta.appLabel)),
    options: tidyOptions({ ...meta.options, bases: [...new Set(basesOf(meta))], indexes, constraints }),
  };
}
