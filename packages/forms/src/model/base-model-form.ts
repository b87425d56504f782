import { NON_FIELD_ERRORS, ValidationError } from "@quintette/fields";
import { type AnyRow, IntegrityError } from "@quintette/models";
import { databaseOf, isStored, type ModelField } from "@quintette/models/registry";
import { FormUsageError, InvalidFormError } from "../errors.js";
import type { FormField } from "../fields/form-field.js";
import { BaseForm, type FieldMap } from "../form/base-form.js";
import type { FormInit } from "../form/options.js";
import { attempt, errorFor, reworded } from "../messages.js";
import { isEmpty } from "../values/values.js";
import { KeyField } from "./key-field.js";
import { isBroken, type Reference, referencesTo } from "./references.js";
import { initialOf, type RelatedRows, writeValue } from "./row-values.js";
import { markAltersData, unlessInvalid } from "./saving.js";
import { buildModelFields, listedFields, type ModelFormSpec } from "./spec.js";

/** What a model form's constructor takes. */
export interface ModelFormInit<Row = object> extends FormInit {
  /** The row to edit. The default is a new one. */
  readonly instance?: Row | null;
}

/** What every model form can do. `ModelForm()` gives a subclass that knows its model. */
export class BaseModelForm extends BaseForm {
  static spec: ModelFormSpec;

  /** The row. Validation puts the form's values on it, even when some of them fail. */
  readonly instance: AnyRow;
  readonly #spec: ModelFormSpec;
  readonly #listed: readonly ModelField[];
  #references: readonly Reference[] = [];

  constructor({ instance, ...init }: ModelFormInit = {}) {
    super(init);
    const { model } = (this.#spec = new.target.spec);
    if (instance != null && !model.meta.isRow(instance)) {
      const message = `The instance of a form for ${model.meta.name} must be one of its rows. A promise must be awaited.`;
      throw new FormUsageError("invalid_form_data", message);
    }
    this.instance = (instance as AnyRow | undefined) ?? new model();
    this.#listed = listedFields(this.#spec);
    for (const field of this.#listed) {
      const value = instance ? initialOf(this.instance, field) : undefined;
      // A new row's empty values must not hide an initial value that the form's field has.
      const shows = isStored(this.instance) || !isEmpty(value);
      if (shows && this.initial[field.name] === undefined) this.initial[field.name] = value;
      const input = this.fields[field.name];
      if (!input) continue;
      if (isStored(this.instance)) Object.assign(input.attrs, field.primaryKey && { readonly: true });
      else input.showHiddenInitial ||= typeof field.options.default === "function" && !input.widget.needsMultipart;
    }
  }

  static get model(): ModelFormSpec["model"] {
    return this.spec.model;
  }

  protected static override buildFields(): FieldMap {
    return buildModelFields(this.spec, this.declaredFields);
  }

  protected static override possibleFields(): string[] {
    return [...super.possibleFields(), ...this.model.meta.fields.map(({ name }) => name)];
  }

  /**
   * Saves the row, with `values` laid over the form's, and its many-to-many links, in one transaction. It throws
   * `InvalidFormError` if the form has errors, or gains one because the database refuses the row.
   */
  async save(values: object = {}): Promise<AnyRow> {
    if (!(await this.isValid())) throw new InvalidFormError(this);
    const row = this.instance.assign(values as Record<string, unknown>);
    // Otherwise a key that was taken since validation would have its row overwritten.
    const { lineage } = row.constructor.meta;
    const forceInsert = !isStored(row) && lineage.some(({ pk }) => row[pk.attname] != null);
    try {
      await databaseOf(row).atomic(async () => {
        // Only a child's own table can be forced, so a key that belongs to its parent is looked up again.
        if (forceInsert && lineage.length > 1) {
          await this.#checkRivals((field) => field.primaryKey && this.#written().includes(field));
          if (this.errors.size > 0) throw new InvalidFormError(this);
        }
        await row.save({ forceInsert });
        await this.saveRelated();
        // The database would refuse only at the outermost commit, too late for a form error.
        await this.#checkReferences();
        if (this.errors.size > 0) throw new InvalidFormError(this);
      });
    } catch (error) {
      throw error instanceof IntegrityError && (await this.#explain(error)) ? new InvalidFormError(this) : error;
    }
    return row;
  }

  /** Like `save`, but gives `undefined` for a form that is unbound or has errors. */
  trySave(values?: object): Promise<AnyRow | undefined> {
    return unlessInvalid(this, () => this.save(values));
  }

  /** Saves the many-to-many links. Call it after saving `instance` yourself. */
  async saveRelated(): Promise<void> {
    const data = this.cleanedData;
    for (const { name, concrete } of this.#written()) {
      if (!concrete) await (this.instance[name] as RelatedRows).set(data[name]);
    }
  }

  protected override async afterClean(): Promise<void> {
    const row = this.instance;
    this.#references = referencesTo(row, this.#written());
    for (const field of this.#written().filter((each) => each.concrete)) {
      const bound = this.field(field.name);
      if (!field.primaryKey || !isStored(row)) await this.#collect(() => writeValue(row, field, bound), field.name);
      else if (await bound.hasChanged()) this.addError(field.name, bound.field.error("key_changed"));
    }
    await this.#collect(() => row.cleanFields({ exclude: this.#allBut((field) => this.#needsCleaning(field)) }));
    await this.#collect(() => row.clean());
    // A relation that the form does not show, such as a post's author, still decides what counts as a clash.
    const isGiven = (field: ModelField): boolean =>
      !this.#input(field.name) && field.relation !== undefined && row[field.attname] != null;
    await this.#checkRivals((field) => this.#written().includes(field) || isGiven(field));
  }

  /** The listed fields that have a clean value. No other is ever written. */
  #written(): ModelField[] {
    return this.#listed.filter(({ name }) => Object.hasOwn(this.partialData, name) && this.#input(name));
  }

  /** The form's field of that name, unless it only carries a key for a formset. */
  #input(name: string): FormField | undefined {
    const field = Object.hasOwn(this.fields, name) ? this.fields[name] : undefined;
    return field instanceof KeyField ? undefined : field;
  }

  /** A field that the form made optional is for other code to fill in. */
  #needsCleaning(field: ModelField): boolean {
    const { name } = field;
    return (
      this.#written().includes(field) &&
      (field.blank || this.fields[name]!.required || !isEmpty(this.partialData[name]))
    );
  }

  #allBut(isChecked: (field: ModelField) => boolean): string[] {
    return this.instance.constructor.meta.concreteFields.filter((field) => !isChecked(field)).map(({ name }) => name);
  }

  async #checkRivals(isChecked: (field: ModelField) => boolean): Promise<void> {
    await this.#collect(() => this.instance.validateUnique({ exclude: this.#allBut(isChecked) }));
    await this.#collect(() => this.instance.validateConstraints({ exclude: this.#allBut(isChecked) }));
  }

  async #checkReferences(): Promise<void> {
    for (const reference of this.#references) {
      const { targetField, meta } = reference.key;
      if (await isBroken(this.instance, reference))
        this.#report(targetField.name, errorFor("referenced", { rows: meta.verboseNamePlural }));
    }
  }

  /** Finds what the database refused, and says whether that is now an error of the form. */
  async #explain(error: IntegrityError): Promise<boolean> {
    for (const { name, attname, concrete, null: allowsNull } of this.#written()) {
      if (concrete && !allowsNull && this.instance[attname] === null)
        this.addError(name, this.fields[name]!.error("required"));
    }
    const isKey = (field: ModelField): boolean => field.relation !== undefined && this.#needsCleaning(field);
    await this.#collect(() => this.instance.cleanFields({ exclude: this.#allBut(isKey) }));
    await this.#checkRivals((field) => !this.errors.has(field.name));
    await this.#checkReferences();
    const isRace = error.code === "unique_violation" || error.code === "foreign_key_violation";
    if (this.errors.size === 0 && isRace) this.#report(NON_FIELD_ERRORS, errorFor("clash"));
    return this.errors.size > 0;
  }

  #collect(step: () => unknown, owner = NON_FIELD_ERRORS): Promise<void> {
    return attempt(step, (error) => {
      for (const [name, errors] of Object.entries(error.fieldErrors ?? { [owner]: error.errors }))
        this.#report(name, new ValidationError(errors));
    });
  }

  /** An error of a field that the form does not have becomes the form's own. */
  #report(name: string, error: ValidationError): void {
    const field = this.#input(name);
    const messages = { ...field?.errorMessages, ...this.#spec.errorMessages?.[name] };
    this.addError(field ? name : null, new ValidationError(reworded(error, messages, field?.type)));
  }
}

markAltersData(BaseModelForm.prototype, ["save", "trySave", "saveRelated"]);
