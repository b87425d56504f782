import type { Instance } from "../model/row.js";
import type { AnyRow } from "../untyped.js";
import type { Get } from "../utilities.js";

/**
 * The models that the type checker knows, by label. Each app adds its own.
 *
 * @example
 * declare module "@quintette/models" {
 *   interface Models extends ModelsOf<typeof import("./models.js")> {}
 * }
 */
export interface Models {}

/** The models among a module's exports, by label. */
export type ModelsOf<Exports> = {
  [
    K in keyof Exports as Exports[K] extends { readonly "~model": unknown; readonly label: infer Label extends string }
      ? Label
      : never
  ]: Exports[K];
};

/** The definition behind a model's class or one of its rows. A child's row has one signature per ancestor, its own last. */
export type DefinitionOf<M> = M extends { "~row"(): infer D } ? D : M extends { "~model": infer D } ? D : never;

/** Read from the class, not the row: the type of a row is built from these, and would be circular. */
export type DefinitionAt<Label> = Label extends keyof Models ? Get<Models[Label], "~model"> : never;

/** The rows of the model with this label. They are untyped when it is not in `Models`. */
export type RowAt<Label> = Label extends keyof Models ? Get<Models[Label], "prototype"> : AnyRow;

/** The rows of a definition. Only `Models` knows the class that extends it, and so the user's methods. */
export type RowFor<D> = D extends { label: infer Label }
  ? Label extends keyof Models
    ? Get<Models[Label], "prototype">
    : Instance<D>
  : never;

/** Any row of a model or of its children. Only the label is compared, so that no method's type is asked for. */
export interface RowLike<Label = string> {
  "~row"(): { readonly label: Label };
}
