import type { ModelFormLike } from "@quintette/forms/model";
import type { ModelLike } from "@quintette/models";
import type { RelationField } from "./names.js";
import type { EditingOptions, ReadonlyNames } from "./options.js";

/** What `inline` takes. `M` is the class of the model whose rows are edited. */
export interface InlineOptions<M, Form extends ModelFormLike = never> extends EditingOptions<M, Form> {
  /** The default is the model's plural name. */
  readonly title?: string;
  /** A table, which is the default, or one block for each row. */
  readonly layout?: "tabular" | "stacked";
  readonly readonlyFields?: ReadonlyNames<M>;
  /** The key to the parent, where there are several. */
  readonly fkName?: RelationField<M>;
  /** Blank rows. The default is 1. */
  readonly extra?: number;
  readonly minNum?: number;
  readonly maxNum?: number;
  /** Stored rows on a page. The default is 50, or fewer if the form would have too many inputs to be sent. */
  readonly limit?: number;
  readonly canDelete?: boolean;
}

/** What `inline` gives. */
export interface Inline {
  readonly model: ModelLike;
  readonly options: object;
}

/**
 * Edits the rows that point at a row on that row's page.
 *
 * @example
 * admin.register(Post, { inlines: [inline(Comment, { fields: ["name", "text"] })] });
 */
export function inline<M extends ModelLike, Form extends ModelFormLike = never>(
  model: M,
  options: InlineOptions<NoInfer<M>, Form> = {},
): Inline {
  return { model, options };
}
