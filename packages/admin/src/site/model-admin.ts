import type { ModelMeta } from "@quintette/models";
import { InlineAdmin } from "../editing/inline-admin.js";
import { Layout } from "../editing/layout.js";
import { invalidOption } from "../errors.js";
import { type Action, compileActions } from "../list/actions.js";
import { DateHierarchy } from "../list/date-hierarchy.js";
import { compileFilters, type Filter } from "../list/filters.js";
import { compileSearch, type Search } from "../list/search.js";
import type { AdminSpec, ColumnSpec } from "../options/untyped.js";
import { type Column, compileColumn } from "../values/columns.js";
import { singlePath } from "../values/paths.js";

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

/**
 * A model's options, each compiled at first use. Compiling is what finds mistakes, so the start-up checks and the
 * views cannot disagree about what is allowed.
 */
export class ModelAdmin {
  constructor(
    readonly meta: ModelMeta,
    readonly options: AdminSpec,
  ) {}

  readonly listDisplay = once(() => this.#columns(this.options.listDisplay ?? ["toString"]));

  /** No columns means no export. */
  readonly csv = once((): Column[] => {
    const { csv = this.options.listDisplay ?? ["pk", "toString"] } = this.options;
    return csv ? this.#columns(csv, "csv") : [];
  });

  readonly listFilter = once((): Filter[] => compileFilters(this.meta, this.options.listFilter ?? []));

  readonly searchFields = once((): Search | undefined => compileSearch(this.meta, this.options.searchFields ?? []));

  readonly dateHierarchy = once((): DateHierarchy | undefined => {
    const { dateHierarchy } = this.options;
    return dateHierarchy === undefined ? undefined : new DateHierarchy(this.meta, dateHierarchy);
  });

  readonly ordering = once((): readonly unknown[] => {
    for (const term of this.options.ordering ?? []) singlePath(this.meta, String(term).replace(/^-/, ""));
    return this.options.ordering ?? this.meta.ordering;
  });

  readonly actions = once((): Action[] => compileActions(this));

  readonly form = once(() => new Layout(this.meta, this.options));

  readonly addForm = once((): Layout => {
    const { addForm, addFieldsets, form, ...options } = this.options;
    if (!addForm && !addFieldsets) return this.form();
    return new Layout(
      this.meta,
      { ...options, form: addForm ?? form, fields: undefined, fieldsets: addFieldsets },
      true,
    );
  });

  readonly inlines = once((): InlineAdmin[] => {
    const prefixes = new Set<string>();
    return (this.options.inlines ?? []).map((inline) => new InlineAdmin(this.meta, inline, prefixes));
  });

  #columns(specs: readonly ColumnSpec[], keyPrefix = ""): Column[] {
    if (specs.length === 0) throw invalidOption("The list of columns is empty.", "Name one, or leave the option out.");
    return specs.map((spec, index) => compileColumn(this.meta, spec, `${keyPrefix}${index + 1}`));
  }
}
