import type { ModelMeta } from "../meta/model-meta.js";
import type { ModelClass, Row } from "../model/model-class.js";
import type { QuerySet } from "../queryset/queryset.js";
import type { QuerySetLike } from "./queryset/state.js";
import type { RowLike } from "./schema/models.js";

/** A model whose fields are not known: paths are strings and values are `unknown`. */
export type AnyModel = ModelClass;
export type AnyRow = Row;
export type AnyQuerySet = QuerySet;

/** The class of any model, typed or not. Use it as a constraint: `<M extends ModelLike>`. */
export interface ModelLike {
  readonly label: string;
  readonly meta: ModelMeta;
  readonly prototype: object;
}

/**
 * Gives back a model, queryset or row without its static types, for code that works on any model.
 *
 * @example
 * const countOf = (model: ModelLike, path: string) => untyped(model).objects.filter({ [path]: null }).count();
 */
export function untyped(model: ModelLike): AnyModel;
export function untyped(rows: QuerySetLike | AnyQuerySet): AnyQuerySet;
export function untyped(row: RowLike | AnyRow): AnyRow;
export function untyped(value: unknown): unknown {
  return value;
}
