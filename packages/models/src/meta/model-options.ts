import type { QuerySet } from "../queryset/queryset.js";

/** A `Q` or an object of lookups. */
export type Condition = object;

/** A field name (with `-` for descending, where order matters) or an expression. */
export type Term = string | object;

/** An entry of a model's `indexes`. */
export interface IndexOptions {
  /** Needed when the index has a condition or an expression. */
  readonly name?: string;
  readonly fields: readonly Term[];
  readonly condition?: Condition;
  readonly include?: readonly string[];
  readonly dbTablespace?: string;
}

interface ConstraintBase {
  readonly name: string;
  /** The message and code of the error that `fullClean()` reports. */
  readonly violationErrorMessage?: string;
  readonly violationErrorCode?: string;
}

/** No two rows (among those that meet `condition`) may share these fields or expressions. */
export interface UniqueConstraint extends ConstraintBase {
  readonly unique: readonly Term[];
  readonly condition?: Condition;
  readonly include?: readonly string[];
  readonly deferrable?: "deferred" | "immediate";
  readonly nullsDistinct?: boolean;
}

/** No row may make this condition false. */
export interface CheckConstraint extends ConstraintBase {
  readonly check: Condition;
}

export type Constraint = UniqueConstraint | CheckConstraint;

/** Narrows the queryset that a manager starts from, which is `this`. */
export type ManagerDefinition = (this: QuerySet, rows: QuerySet) => QuerySet;

/** The third argument of `Model()` and `extend()`: Django's `Meta`. */
export interface ModelOptions {
  readonly abstract?: boolean;
  readonly proxy?: boolean;
  /** Further parents, after the one that `extend` was called on: model classes or their labels. */
  readonly bases?: readonly (string | object)[];
  /** The label of a model that this one stands in for, such as `"auth.User"`: relations to that one lead here. */
  readonly replaces?: string;
  readonly dbTable?: string;
  readonly dbTablespace?: string;
  readonly managed?: boolean;
  readonly ordering?: readonly Term[];
  readonly getLatestBy?: string | readonly string[];
  readonly verboseName?: string;
  readonly verboseNamePlural?: string;
  readonly uniqueTogether?: readonly (readonly string[])[];
  readonly indexes?: readonly IndexOptions[];
  readonly constraints?: readonly Constraint[];
  readonly permissions?: readonly (readonly [codename: string, name: string])[];
  readonly defaultPermissions?: readonly string[];
  readonly defaultRelatedName?: string;
  /** Each becomes a static member of the model. `objects` always exists. */
  readonly managers?: Readonly<Record<string, ManagerDefinition>>;
  /** The manager behind related managers, uniqueness checks and the admin. The default is `objects`. */
  readonly defaultManagerName?: string;
  /** Methods for every queryset of this model, with the queryset as `this`. */
  readonly querySet?: Readonly<Record<string, (this: QuerySet, ...args: never[]) => unknown>>;
}

export const MODEL_OPTION_NAMES: readonly (keyof ModelOptions)[] = [
  "abstract",
  "proxy",
  "bases",
  "replaces",
  "dbTable",
  "dbTablespace",
  "managed",
  "ordering",
  "getLatestBy",
  "verboseName",
  "verboseNamePlural",
  "uniqueTogether",
  "indexes",
  "constraints",
  "permissions",
  "defaultPermissions",
  "defaultRelatedName",
  "managers",
  "defaultManagerName",
  "querySet",
];
