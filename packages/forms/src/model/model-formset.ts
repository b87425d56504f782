import {
  type AnyQuerySet,
  type AnyRow,
  type ModelLike,
  type QuerySetLike,
  type RowOf,
  untyped,
} from "@quintette/models";
import { isStored, manager, type ModelField, type ModelMeta } from "@quintette/models/registry";
import { FormUsageError } from "../errors.js";
import type { BaseForm } from "../form/base-form.js";
import type { BaseFormSet } from "../formsets/base-formset.js";
import { type FormSetInit, type FormSetOptions, limitsOf } from "../formsets/options.js";
import { BaseModelFormSet, type Loaded, orderedRows } from "./base-model-formset.js";
import { modelFormClass, type ModelFormLike } from "./model-form.js";

type Member = BaseForm & {
  readonly instance: object;
  save(values?: never): Promise<unknown>;
  saveRelated(): Promise<void>;
};

export interface ModelFormSetOptions extends FormSetOptions {
  /** Never add a row, whatever a client sends. */
  readonly editOnly?: boolean;
}

export interface InlineFormSetOptions extends ModelFormSetOptions {
  /** The foreign key to the parent, where the model has several. */
  readonly fkName?: string;
}

export interface ModelFormSetInit<Row = unknown> extends FormSetInit {
  /** The rows that may be edited. The default is all of the model's. */
  readonly queryset?: QuerySetLike<Row> | AnyQuerySet;
}

/** A formset of model forms. */
export interface SavingFormSet<Form extends Member = Member> extends BaseFormSet<Form> {
  /** What the last `save()` did. */
  readonly newObjects: Form["instance"][];
  readonly changedObjects: [row: Form["instance"], fields: string[]][];
  readonly deletedObjects: Form["instance"][];
  /** Deletes, changes and adds rows in one transaction, and gives those that it saved, each with `values` laid over it. */
  save(values?: Parameters<Form["save"]>[0]): Promise<Form["instance"][]>;
  /** Like `save`, but gives `undefined` for a formset that is unbound or has errors. */
  trySave(values?: Parameters<Form["save"]>[0]): Promise<Form["instance"][] | undefined>;
}

/** What `ModelFormSet()` and `InlineFormSet()` return. Make instances with `load`. */
export interface ModelFormSetClass<Form extends Member, Args extends unknown[]> {
  new (init: never, loaded: never): SavingFormSet<Form>;
  /** Reads the rows, and gives a formset for them. */
  load<Made>(this: new (init: never, loaded: never) => Made, ...args: Args): Promise<Made>;
}

type Init = ModelFormSetInit & { readonly instance?: AnyRow };

function define(
  form: ModelFormLike,
  { editOnly = false, ...options }: ModelFormSetOptions,
  read: (rows: AnyQuerySet, init: Init) => Promise<Loaded & { prefix?: string }>,
): never {
  const Form = modelFormClass(form);
  return class extends BaseModelFormSet {
    static override form = Form;
    static override options = limitsOf(options);
    static override editOnly = editOnly;

    static async load(init: Init = {}): Promise<BaseModelFormSet> {
      const loaded = await read(init.queryset ? untyped(init.queryset) : manager(Form.model.meta), init);
      return new this({ ...init, prefix: init.prefix ?? loaded.prefix }, loaded);
    }
  } as never;
}

/**
 * Defines a formset that edits the rows of a queryset and adds to them.
 *
 * @example
 * const Tags = ModelFormSet(TagForm, { extra: 2, canDelete: true });
 * const tags = await Tags.load({ data, queryset: Tag.objects.filter({ owner }) });
 * await tags.trySave({ owner });
 */
export function ModelFormSet<Form extends Member>(
  form: ModelFormLike<Form>,
  options: ModelFormSetOptions = {},
): ModelFormSetClass<Form, [init?: ModelFormSetInit<Form["instance"]>]> {
  return define(form, options, async (rows) => ({ rows: await orderedRows(rows) }));
}

function keyTo(parent: ModelMeta, child: ModelMeta, fkName: string | undefined): ModelField {
  const keys = child.concreteFields.filter(
    ({ relation }) => relation && parent.lineage.includes(relation.target.concrete),
  );
  const [key, other] = keys.filter(({ name }) => fkName === undefined || name === fkName);
  if (key && !other) return key;
  const choices = keys.length > 0 ? `Set fkName to one of: ${keys.map(({ name }) => name).join(", ")}.` : "Add one.";
  const count = other ? "several foreign keys" : `no foreign key${fkName ? ` "${fkName}"` : ""}`;
  throw new FormUsageError("invalid_form_definition", `${child.name} has ${count} to ${parent.name}. ${choices}`);
}

/**
 * Defines a formset for the rows that point at one parent. It has three extra forms and can delete, unless told otherwise.
 *
 * @example
 * const Comments = InlineFormSet(Post, CommentForm, { extra: 1 });
 * const comments = await Comments.load({ data, instance: post });
 */
export function InlineFormSet<Parent extends ModelLike, Form extends Member>(
  parent: Parent,
  form: ModelFormLike<Form>,
  { fkName, ...options }: InlineFormSetOptions = {},
): ModelFormSetClass<Form, [init: ModelFormSetInit<Form["instance"]> & { readonly instance: RowOf<Parent> }]> {
  const key = keyTo(parent.meta, modelFormClass(form).model.meta, fkName);
  const { extra = 3, canDelete = true } = options;
  const limits = { ...options, extra, canDelete, ...(key.unique && { maxNum: 1, validateMax: true }) };
  return define(form, limits, async (rows, { instance: row }) => {
    if (!parent.meta.isRow(row))
      throw new FormUsageError("invalid_form_data", `load() needs the ${parent.meta.name} as its "instance".`);
    const prefix = key.relation!.opposite.accessor.replace(/\W/g, "");
    return {
      rows: isStored(row) ? await orderedRows(rows.filter({ [key.name]: row })) : [],
      parent: { row, key },
      prefix,
    };
  });
}
