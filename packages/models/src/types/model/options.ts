import type { ModelOptions } from "../../meta/model-options.js";
import type { ConditionUses, OperandUses } from "../expressions/expression.js";
import type { Operand } from "../expressions/signatures.js";
import type { NoField } from "../paths/walk.js";
import type { Attname } from "../schema/link.js";
import type { Get, Mistake, NoOthers } from "../utilities.js";

/** Has no call signature, which would make the compiler work out a method's return type while `Models` is unfinished. */
type Methods = Readonly<Record<string, CallableFunction>>;

/** The third argument of `Model()` and `extend()`. */
export interface MetaOptions extends Omit<ModelOptions, "managers" | "querySet" | "bases" | "ordering"> {
  /** Further parents, after the one that `extend` was called on. */
  readonly bases?: readonly unknown[];
  readonly ordering?: readonly Operand[];
  /** Each method narrows the queryset in `this`, and becomes a static member of the model. `objects` always exists. */
  readonly managers?: Methods;
  /** Methods for every queryset of this model, with the queryset as `this`. */
  readonly querySet?: Methods;
}

type Names<Fields> = "pk" | { [K in keyof Fields]: K | Attname<K, Fields[K]> }[keyof Fields];

type Items<T> = T extends readonly (infer Item)[] ? Items<Item> : T;

type Part<T, Key> = T extends object ? Items<Get<T, Key>> : never;

type Uses<Options, Key> = Key extends "indexes" | "constraints"
  ? | OperandUses<Part<Part<Options, Key>, "fields" | "unique" | "include">>
    | ConditionUses<Part<Part<Options, Key>, "condition" | "check">>
  : OperandUses<Part<Options, Key>>;

type FirstName<Use> = Use extends `-${infer Path}`
  ? FirstName<Path>
  : Use extends `${infer Head}__${string}`
    ? Head
    : Use extends string
      ? string extends Use
        ? never
        : Exclude<Use, "?">
      : FirstName<keyof Use & string>;

type Unknown<D, Options, Key> = Exclude<FirstName<Uses<Options, Key>>, Names<Get<D, "fields">>>;

type FieldOption = "ordering" | "getLatestBy" | "uniqueTogether" | "indexes" | "constraints";

/**
 * Refuses options that name an unknown field. Only a path's first name is checked, since the rest is in `Models`.
 * An abstract model may name fields that its children add.
 */
export type CheckedOptions<D, Options> = NoOthers<Options, MetaOptions> & {
  readonly [
    K in FieldOption & keyof Options as Options extends { abstract: true }
      ? never
      : [Unknown<D, Options, K>] extends [never]
        ? never
        : K
  ]: Mistake<NoField<Get<D, "label">, Unknown<D, Options, K>>>;
};

/** The options that decide types. The rest would only lengthen declaration files. */
export type Settings<O> = O extends unknown
  ? {
      -readonly [
        K in keyof O & ("abstract" | "proxy" | "replaces" | "dbTable" | "defaultRelatedName" | "managers" | "querySet")
      ]: O[K];
    }
  : never;

export type FurtherBases<O> = O extends { bases: readonly [...infer Bases] } ? Bases : [];
