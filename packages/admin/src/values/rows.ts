import type { AnyQuerySet, ModelMeta } from "@quintette/models";
import { manager } from "@quintette/models/registry";
import { invalidOption } from "../errors.js";

/** Every row, whatever the model's managers hide. No manager can have this name. */
export const everyRow = (meta: ModelMeta): AnyQuerySet => manager(meta, "").all();

/** A queryset's keys, as a subquery. */
export const keysOf = (rows: AnyQuerySet): AnyQuerySet => rows.orderBy().values("pk");

/** Filters without repeating a row, even if the condition follows a to-many relation. */
export function filterOnce(rows: AnyQuerySet, condition: object, many: boolean): AnyQuerySet {
  return rows.filter(many ? { pk__in: keysOf(everyRow(rows.model.meta).filter(condition)) } : condition);
}

export const inStableOrder = (rows: AnyQuerySet): AnyQuerySet => (rows.ordered ? rows : rows.orderBy("pk"));

/** What a hook gave, if that is a queryset of the right model. Anything else must not pass for "no restriction". */
export function asQuerySet(given: unknown, meta: ModelMeta, hook: string): AnyQuerySet {
  if ((given as Partial<AnyQuerySet> | undefined)?.model?.meta === meta) return (given as AnyQuerySet).all();
  throw invalidOption(
    `The ${hook} hook did not give a queryset of ${meta.label}.`,
    "Return the narrowed queryset from a function that is not async.",
  );
}
