import { type Choice, ValidationError } from "@quintette/fields";
import { type AnyQuerySet, type AnyRow, type QuerySetLike, untyped } from "@quintette/models";
import type { ModelField } from "@quintette/models/registry";
import { sameSet } from "../fields/choices.js";
import { FormField, type FormFieldOptions } from "../fields/form-field.js";
import type { IfOptional } from "../fields/form-fields.js";
import { text } from "../messages.js";
import { isEmpty, listOf, type MaybePromise, textOf } from "../values/values.js";
import { widgets } from "../widgets/widgets.js";

type Rows<Row> = QuerySetLike<Row> | AnyQuerySet;

export interface ModelChoiceOptions<Row = never, Value = Row> extends FormFieldOptions<Value> {
  /** The label of the choice of nothing, or `null` for no such choice. */
  readonly emptyLabel?: string | null;
  /** A unique field whose values stand for the rows in the page. The default is the primary key. */
  readonly toField?: string;
  /** The default is the row's `toString()`. */
  readonly labelFromInstance?: (row: Row) => MaybePromise<string>;
  /** Narrows the queryset: lookups, a `Q`, or a function that gives either each time. */
  readonly limitChoicesTo?: object | (() => MaybePromise<object>);
}

/** A field whose value is a row of its `queryset`, or a list of them. A form may give its own copy another queryset. */
export class ModelChoiceField<Value = unknown> extends FormField<Value> {
  override readonly type: string;
  /** The rows that were loaded, by their query. The forms of a formset share one. */
  loaded: Map<string, AnyRow[]> | undefined;

  constructor(
    private source: Rows<unknown> | (() => Rows<unknown>),
    private readonly multiple: boolean,
    private readonly options: ModelChoiceOptions = {},
  ) {
    super(options, multiple ? widgets.selectMultiple : widgets.select);
    this.type = multiple ? "modelMultipleChoice" : "modelChoice";
  }

  get queryset(): AnyQuerySet {
    return untyped(typeof this.source === "function" ? this.source() : this.source);
  }

  set queryset(rows: Rows<unknown>) {
    this.source = rows;
  }

  override async toValue(input: unknown): Promise<Value | null> {
    if (isEmpty(input)) return (this.multiple ? [] : null) as Value | null;
    if (this.multiple && !Array.isArray(input)) throw this.error("invalid_list");
    const keys = new Set(listOf(input).map((value) => this.keyText(value) ?? this.refuse(value)));
    const rows = await this.rows([...keys]);
    // A database that ignores letter case finds a row for a key that is not quite its own.
    for (const row of rows) keys.delete(this.keyText(row)!);
    for (const value of keys) throw this.error("invalid_choice", { value });
    return (this.multiple ? rows : rows[0]) as Value;
  }

  override prepareValue(value: unknown): unknown {
    const { keyField } = this;
    const keyOf = (each: unknown): unknown => (keyField.meta.isRow(each) ? each[keyField.attname] : each);
    return Array.isArray(value) ? value.map(keyOf) : keyOf(value);
  }

  override hasChanged(initial: unknown, input: unknown): Promise<boolean> {
    const keys = (value: unknown): string[] => listOf(this.prepareValue(value)).map(textOf).filter(Boolean);
    return Promise.resolve(!this.disabled && !sameSet(keys(initial), keys(input)));
  }

  override async loadChoices(keys?: readonly unknown[]): Promise<Choice[]> {
    const { labelFromInstance = String, emptyLabel = text("no_choice") } = this.options;
    const choices: Choice[] = this.offersNone() && emptyLabel !== null ? [["", emptyLabel]] : [];
    for (const row of await this.rows(keys?.flatMap((key) => this.keyText(key) ?? [])))
      choices.push([this.prepareValue(row), await labelFromInstance(row as never)]);
    return choices;
  }

  private get keyField(): ModelField {
    const { meta } = this.queryset.model;
    return this.options.toField === undefined ? meta.pk : meta.field(this.options.toField);
  }

  private offersNone(): boolean {
    return !this.multiple && !(this.required && (this.initial != null || this.widget.useFieldset));
  }

  /** The one spelling of a row's key, or `undefined` for what cannot be a key. */
  private keyText(value: unknown): string | undefined {
    try {
      return textOf(this.keyField.field.toValue(this.prepareValue(value))) || undefined;
    } catch (error) {
      if (error instanceof ValidationError) return undefined;
      throw error;
    }
  }

  private refuse(value: unknown): never {
    throw this.error(this.multiple ? "invalid_pk_value" : "invalid_choice", { value, pk: value });
  }

  private async rows(keys?: readonly string[]): Promise<AnyRow[]> {
    const { limitChoicesTo } = this.options;
    const limit: unknown =
      typeof limitChoicesTo === "function" ? await (limitChoicesTo as () => unknown)() : limitChoicesTo;
    let rows = this.queryset.all();
    // As a subquery, a limit that follows a to-many relation cannot repeat a row.
    if (limit) rows = rows.filter({ pk__in: rows.filter(limit).orderBy().values("pk") });
    if (keys) return rows.filter({ [`${this.keyField.name}__in`]: keys });
    if (!this.loaded) return rows;
    const { sql, params } = rows.toSql();
    const query = JSON.stringify([sql, params.map(textOf)]);
    if (!this.loaded.has(query)) this.loaded.set(query, await rows);
    return this.loaded.get(query)!;
  }
}

/**
 * A field that offers the rows of a queryset, and gives the chosen one.
 *
 * @example
 * class Filter extends Form({ author: modelChoice(Author.objects.orderBy("name"), { required: false }) }) {}
 */
export function modelChoice<Row = AnyRow, Required extends boolean = true>(
  queryset: Rows<Row> | (() => Rows<Row>),
  options?: ModelChoiceOptions<NoInfer<Row>> & { readonly required?: Required },
): ModelChoiceField<NoInfer<Row> | IfOptional<Required, null>> {
  return new ModelChoiceField(queryset, false, options);
}

/**
 * A field that offers the rows of a queryset, and gives a list of the chosen ones.
 *
 * @example
 * modelMultipleChoice(Tag.objects.all(), { widget: widgets.checkboxSelectMultiple() });
 */
export function modelMultipleChoice<Row = AnyRow>(
  queryset: Rows<Row> | (() => Rows<Row>),
  options?: ModelChoiceOptions<NoInfer<Row>, NoInfer<Row>[]>,
): ModelChoiceField<NoInfer<Row>[]> {
  return new ModelChoiceField(queryset, true, options);
}
