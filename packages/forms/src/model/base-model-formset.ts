import { type AnyQuerySet, type AnyRow, ProtectedError, RestrictedError } from "@quintette/models";
import { databaseOf, isStored, type ModelField } from "@quintette/models/registry";
import { InvalidFormError } from "../errors.js";
import { BaseFormSet } from "../formsets/base-formset.js";
import type { FormSetInit } from "../formsets/options.js";
import { errorFor } from "../messages.js";
import { SubmittedData } from "../values/submitted-data.js";
import { textOf } from "../values/values.js";
import type { BaseModelForm, ModelFormInit } from "./base-model-form.js";
import { ModelChoiceField } from "./choice-fields.js";
import { uniqueRules } from "./duplicates.js";
import { KeyField } from "./key-field.js";
import { markAltersData, unlessInvalid } from "./saving.js";

/** What `load` found for a formset. */
export interface Loaded {
  readonly rows: readonly AnyRow[];
  /** The row that all of them belong to, and their key to it. */
  readonly parent?: { readonly row: AnyRow; readonly key: ModelField };
}

/** The rows of a queryset, in an order that stays the same from one request to the next. */
export async function orderedRows(rows: AnyQuerySet): Promise<AnyRow[]> {
  return rows.ordered ? rows.all() : rows.orderBy("pk");
}

export class BaseModelFormSet extends BaseFormSet<BaseModelForm> {
  declare static form: typeof BaseModelForm;
  static editOnly = false;

  newObjects: AnyRow[] = [];
  changedObjects: [row: AnyRow, fields: string[]][] = [];
  deletedObjects: AnyRow[] = [];
  readonly #Class: typeof BaseModelFormSet;
  readonly #init: FormSetInit;
  readonly #loaded: Loaded;
  readonly #unclaimed: Map<string, AnyRow>;
  readonly #choices = new Map<string, AnyRow[]>();

  constructor(init: FormSetInit, loaded: Loaded) {
    super(init);
    this.#Class = new.target;
    this.#init = init;
    this.#loaded = loaded;
    this.#unclaimed = new Map(loaded.rows.map((row) => [textOf(row.pk), row]));
  }

  /** Deletes, changes and adds rows in one transaction, and gives those that it saved. */
  async save(values: object = {}): Promise<AnyRow[]> {
    if (!(await this.isValid())) throw new InvalidFormError(this);
    const { parent } = this.#loaded;
    const all = parent ? { ...values, [parent.key.name]: parent.row } : values;
    const deleted = this.deletedForms.map((form) => form.instance).filter(isStored);
    const [added, changed]: [AnyRow[], [AnyRow, string[]][]] = [[], []];
    await databaseOf(parent?.row ?? this.forms[0]?.instance ?? this.emptyForm.instance).atomic(async () => {
      for (const row of deleted) await this.#delete(row);
      for (const form of this.keptForms) {
        const [names, isNew] = [await form.changedData(), !isStored(form.instance)];
        if (isNew ? this.#Class.editOnly : names.length === 0) continue;
        const row = await form.trySave(all);
        if (!row) throw new InvalidFormError(this);
        if (isNew) added.push(row);
        else changed.push([row, names]);
      }
    });
    Object.assign(this, { newObjects: added, changedObjects: changed, deletedObjects: deleted });
    return [...changed.map(([row]) => row), ...added];
  }

  trySave(values?: object): Promise<AnyRow[] | undefined> {
    return unlessInvalid(this, () => this.save(values));
  }

  protected override existingCount(): number {
    return this.#loaded.rows.length;
  }

  protected override formInit(index: number | undefined): ModelFormInit {
    const existing = index !== undefined && index < this.initialFormCount;
    const found = existing ? this.#rowAt(index) : undefined;
    const { parent } = this.#loaded;
    const instance = found ?? new this.#Class.form.model();
    if (parent) instance[parent.key.name] = parent.row;
    return { instance, ...(index !== undefined && !existing && super.formInit(index - this.initialFormCount)) };
  }

  protected override addFields(form: BaseModelForm, index: number | undefined): void {
    const { parent } = this.#loaded;
    if (parent) form.removeFields(parent.key.name);
    const { instance } = form;
    const { name } = instance.constructor.meta.pk;
    if (!form.fields[name]) form.addField(name, new KeyField(isStored(instance) ? instance.pk : undefined));
    for (const field of Object.values(form.fields)) if (field instanceof ModelChoiceField) field.loaded = this.#choices;
    super.addFields(form, index);
    if (index !== undefined && index < this.initialFormCount && !isStored(instance))
      form.addError(null, this.#error("missing_row"));
  }

  protected override beforeClean(): void {
    const parentKey = this.#loaded.parent?.key;
    for (const rule of uniqueRules(this.#Class.form.model.meta)) {
      const own = rule.fields.filter((field) => field !== parentKey);
      const seen = new Set<string | undefined>();
      for (const form of this.keptForms) {
        const isEntered = ({ name }: ModelField): boolean =>
          name in form.partialData && !(form.fields[name] instanceof KeyField);
        const signature = own.length > 0 && own.every(isEntered) ? rule.signature(form.instance) : undefined;
        if (signature !== undefined && seen.has(signature))
          form.addError(null, this.#error("duplicate", { fields: own.map((field) => field.verboseName) }));
        seen.add(signature);
      }
    }
  }

  /** A client names rows by key, and can reach each row of the queryset once and no other. */
  #rowAt(index: number): AnyRow | undefined {
    if (!this.#init.data) return this.#loaded.rows[index];
    const name = `${this.prefix}-${index}-${this.#Class.form.model.meta.pk.name}`;
    const key = textOf(new SubmittedData(this.#init.data).get(name));
    const row = this.#unclaimed.get(key);
    this.#unclaimed.delete(key);
    return row;
  }

  async #delete(row: AnyRow): Promise<void> {
    try {
      await row.delete();
    } catch (error) {
      if (!(error instanceof ProtectedError || error instanceof RestrictedError)) throw error;
      this.addError(this.#error("protected", { row }));
      throw new InvalidFormError(this);
    }
  }

  #error(code: string, params?: Record<string, unknown>): ReturnType<typeof errorFor> {
    return errorFor(code, params, { own: this.options.errorMessages });
  }
}

markAltersData(BaseModelFormSet.prototype, ["save", "trySave"]);
