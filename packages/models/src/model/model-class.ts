import type { ZodType } from "zod";
import type { DoesNotExist, MultipleObjectsReturned } from "../errors.js";
import type { FieldDeclarations } from "../meta/inheritance.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { ModelOptions } from "../meta/model-options.js";
import type { QuerySet } from "../queryset/queryset.js";
import type { BaseModel } from "./base-model.js";

/** Field names, or their `attname`s, with values. */
export type Values = Readonly<Record<string, unknown>>;

/** An instance of any model, as the runtime sees it. */
export type Row = BaseModel & Record<string, unknown> & { constructor: ModelClass };

/** Any model's class, as the runtime sees it. */
export interface ModelClass {
  new (values?: Values): Row;
  readonly prototype: Row;
  readonly label: string;
  /** The fields as declared, with those of all its parents. */
  readonly fields: FieldDeclarations;
  readonly meta: ModelMeta;
  readonly objects: QuerySet;
  readonly schema: ZodType;
  readonly DoesNotExist: typeof DoesNotExist;
  readonly MultipleObjectsReturned: typeof MultipleObjectsReturned;
  extend(label: string, fields?: FieldDeclarations, options?: ModelOptions): ModelClass;
}
