// The options as the implementation sees them, once their model's types have done their work.
import type { AnyForm } from "@quintette/forms";
import type { ModelFormLike } from "@quintette/forms/model";
import type { MaybePromise } from "@quintette/http";
import type { AnyQuerySet, AnyRow } from "@quintette/models";
import type { Inline } from "./inline.js";
import type { AdminContext } from "./options.js";

export type RowHook<Result> = (row: AnyRow, context: AdminContext) => MaybePromise<Result>;
export type QuerySetHook = (rows: AnyQuerySet, context: AdminContext) => unknown;
type SaveHook = (row: AnyRow, context: AdminContext & { isNew: boolean; form: AnyForm }) => unknown;

export type ColumnSpec =
  | string
  | RowHook<unknown>
  | { label: string; value?: string | RowHook<unknown>; orderBy?: string; expression?: object };

export interface FilterSpec {
  name: string;
  title?: string;
  choices: Record<string, string> | ((context: AdminContext) => MaybePromise<Record<string, string>>);
  filter(rows: AnyQuerySet, value: string, context: AdminContext): unknown;
}

export interface ActionSpec {
  label?: string;
  permission?: string;
  confirm?: string;
  run(rows: AnyQuerySet, context: AdminContext): unknown;
}

export interface FieldsetSpec {
  title?: string;
  description?: string;
  collapsed?: boolean;
  fields: (ColumnSpec | ColumnSpec[])[];
}

export interface EditingSpec {
  fields?: FieldsetSpec["fields"];
  fieldsets?: FieldsetSpec[];
  exclude?: string[];
  form?: ModelFormLike;
  readonlyFields?: string[] | ((row: AnyRow | undefined, context: AdminContext) => MaybePromise<string[]>);
  prepopulatedFields?: Record<string, string[]>;
  autocompleteFields?: string[];
  queryset?: QuerySetHook;
}

export interface InlineSpec extends EditingSpec {
  title?: string;
  layout?: "tabular" | "stacked";
  fkName?: string;
  extra?: number;
  minNum?: number;
  maxNum?: number;
  limit?: number;
  canDelete?: boolean;
}

export interface AdminSpec extends EditingSpec {
  listDisplay?: ColumnSpec[];
  listFilter?: (string | FilterSpec)[];
  listPerPage?: number;
  searchFields?: string[];
  dateHierarchy?: string;
  ordering?: string[];
  actions?: Record<string, ActionSpec | false>;
  csv?: false | ColumnSpec[];
  addForm?: ModelFormLike;
  addFieldsets?: FieldsetSpec[];
  inlines?: Inline[];
  viewOnSite?: false | RowHook<string | undefined>;
  canAdd?: (context: AdminContext) => MaybePromise<boolean>;
  canChange?: RowHook<boolean>;
  canDelete?: RowHook<boolean>;
  beforeSave?: SaveHook;
  afterSave?: SaveHook;
}
