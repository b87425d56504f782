import { NON_FIELD_ERRORS, ValidationError } from "@quintette/fields";
import { InvalidFormError, notValidated, unknownField } from "../errors.js";
import type { FormField } from "../fields/form-field.js";
import { DEFAULT_MARKUP, type FormMarkup, type Layout } from "../html/markup.js";
import { Renderable } from "../html/renderable.js";
import { attempt, text } from "../messages.js";
import { settings } from "../settings.js";
import { SubmittedData } from "../values/submitted-data.js";
import type { MaybePromise } from "../values/values.js";
import { BoundField } from "./bound-field.js";
import { type ErrorJson, ErrorList, FormErrors } from "./error-list.js";
import { checkHooks, hookName } from "./hooks.js";
import { type FormInit, type FormOptions, withDefaults } from "./options.js";
import { standardProps, type StandardProps } from "./standard-schema.js";

export type FieldMap = Record<string, FormField>;
export type FieldChanges = Readonly<Record<string, FormField | null>>;

const LOOKUP = Symbol.for("quintette.lookup");
const built = new WeakMap<object, FieldMap>();

export function withoutRemoved(fields: FieldChanges): FieldMap {
  return Object.fromEntries(Object.entries(fields).filter((entry): entry is [string, FormField] => entry[1] !== null));
}

/** What every form can do. `Form()` gives a subclass that knows its fields. */
export class BaseForm extends Renderable {
  static declaredFields: FieldChanges = {};
  static defaults: FormOptions = {};

  /** This form's own copies of the fields, in order. */
  readonly fields: FieldMap = {};
  readonly isBound: boolean;
  readonly initial: Record<string, unknown>;
  /** It is empty until `isValid()` has been awaited. */
  readonly errors = new FormErrors();
  /** The values of the fields that have passed so far. `clean()` may change them. */
  readonly partialData: Record<string, unknown> = {};
  // These names are long because a template reads a property before a field of the same name.
  readonly formOptions: FormOptions;
  readonly submitted: SubmittedData;
  readonly markup: FormMarkup;
  readonly #bound = new Map<string, BoundField>();
  #validation: Promise<void> | undefined;
  #validated = false;

  constructor({ data, initial, ...options }: FormInit = {}) {
    super();
    this.isBound = data != null;
    this.submitted = new SubmittedData(data ?? {});
    this.initial = { ...initial };
    this.formOptions = withDefaults(new.target.defaults, options);
    this.markup = { ...DEFAULT_MARKUP, ...settings.markup, ...new.target.defaults.markup, ...options.markup };
    for (const [name, field] of Object.entries(new.target.baseFields)) this.fields[name] = field.clone();
    if (this.formOptions.fieldOrder) this.orderFields(this.formOptions.fieldOrder);
  }

  /** The fields that each instance copies. They are made at first use, when every model can be found. */
  static get baseFields(): FieldMap {
    if (!built.has(this)) built.set(this, this.buildFields());
    return built.get(this)!;
  }

  static get "~standard"(): StandardProps<Record<string, unknown>> {
    return standardProps(this);
  }

  static extend(fields: FieldChanges, options: FormOptions = {}): typeof BaseForm {
    const [declaredFields, defaults] = [{ ...this.declaredFields, ...fields }, withDefaults(this.defaults, options)];
    return Object.assign(class extends this {}, { declaredFields, defaults });
  }

  protected static buildFields(): FieldMap {
    return withoutRemoved(this.declaredFields);
  }

  /** The names that a `clean<Field>` method may be meant for, even if an instance has no such field. */
  protected static possibleFields(): string[] {
    return Object.keys(this.declaredFields);
  }

  /** The values of a valid form. It throws for any other. */
  get cleanedData(): Record<string, unknown> {
    if (this.isBound && !this.#validated) throw notValidated(this);
    if (!this.isBound || this.errors.size > 0) throw new InvalidFormError(this);
    return this.partialData;
  }

  /** Every field by name, for a template whose field is called like a property of the form. */
  get boundFields(): Record<string, BoundField> {
    return Object.fromEntries([...this].map((field) => [field.name, field]));
  }

  /** Validates once, and says whether the form is bound and has no errors. */
  async isValid(): Promise<boolean> {
    if (this.isBound) await (this.#validation ??= this.#validate());
    return this.isBound && this.errors.size === 0;
  }

  /** Override it to check fields against each other, through `partialData`. It runs even when a field has failed. */
  clean(): MaybePromise<void> {}

  /** Adds an error to a field, or with `null` to the form, and takes the field out of its data. */
  addError(name: string | null, problem: string | ValidationError): void {
    const error = typeof problem === "string" ? new ValidationError(problem) : problem;
    for (const [key, errors] of Object.entries(error.fieldErrors ?? { [name ?? NON_FIELD_ERRORS]: error.errors })) {
      const list = key === NON_FIELD_ERRORS ? this.nonFieldErrors() : this.field(key).errors;
      this.errors.set(key, list.add(errors));
      delete this.partialData[key];
    }
  }

  hasError(name: string | null, code?: string): boolean {
    const errors = this.errors.get(name ?? NON_FIELD_ERRORS)?.asData() ?? [];
    return errors.some((error) => code === undefined || error.code === code);
  }

  nonFieldErrors(): ErrorList {
    return this.errors.get(NON_FIELD_ERRORS) ?? this.#topList();
  }

  errorsAsJson(): Record<string, ErrorJson[]> {
    return this.errors.toJSON();
  }

  /** The names of the fields whose data differs from their initial values. */
  async changedData(): Promise<string[]> {
    const names: string[] = [];
    for (const field of this.isBound ? this : []) if (await field.hasChanged()) names.push(field.name);
    return names;
  }

  async hasChanged(): Promise<boolean> {
    return (await this.changedData()).length > 0;
  }

  /** Whether the `form` element needs `enctype="multipart/form-data"`. */
  isMultipart(): boolean {
    return Object.values(this.fields).some((field) => field.widget.needsMultipart);
  }

  addPrefix(name: string): string {
    return this.formOptions.prefix ? `${this.formOptions.prefix}-${name}` : name;
  }

  field(name: string): BoundField {
    if (!Object.hasOwn(this.fields, name))
      throw unknownField(this.constructor.name || "The form", name, Object.keys(this.fields));
    const field = this.fields[name]!;
    if (this.#bound.get(name)?.field !== field) this.#bound.set(name, new BoundField(this, name, field));
    return this.#bound.get(name)!;
  }

  /** Gives this instance a copy of the field, after the others or in place of one with that name. */
  addField(name: string, field: FormField): void {
    this.fields[name] = field.clone();
  }

  removeFields(...names: string[]): void {
    for (const name of names) delete this.fields[name];
  }

  /** Puts these fields first. Names that the form does not have are passed over. */
  orderFields(names: readonly string[]): void {
    const all = new Map(Object.entries(this.fields));
    this.removeFields(...all.keys());
    for (const name of [...names, ...all.keys()]) if (all.has(name)) this.fields[name] = all.get(name)!;
  }

  visibleFields(): BoundField[] {
    return [...this].filter((field) => !field.isHidden);
  }

  hiddenFields(): BoundField[] {
    return [...this].filter((field) => field.isHidden);
  }

  *[Symbol.iterator](): Iterator<BoundField> {
    for (const name of Object.keys(this.fields)) yield this.field(name);
  }

  [LOOKUP](name: string): MaybePromise<unknown> {
    if (!Object.hasOwn(this.fields, name)) return name === "prefix" ? this.formOptions.prefix : undefined;
    return this.isBound && !this.#validated ? this.isValid().then(() => this.field(name)) : this.field(name);
  }

  async renderAs(layout: Layout): Promise<string> {
    await this.isValid();
    const top = this.#topList().add(this.nonFieldErrors().asData());
    for (const { name, errors } of this.hiddenFields()) {
      top.add(errors.map((error) => new ValidationError(text("hidden_field", { name, error }))));
    }
    return this.markup.form(this, layout, top);
  }

  /** A last step of validation, after `clean`. */
  protected afterClean(): MaybePromise<void> {}

  #topList(): ErrorList {
    return new ErrorList(this.markup, { class: "errorlist nonfield" });
  }

  async #validate(): Promise<void> {
    checkHooks(this, () => (this.constructor as typeof BaseForm).possibleFields());
    if (!this.formOptions.emptyPermitted || (await this.hasChanged())) {
      for (const field of this)
        await attempt(
          () => this.#cleanField(field),
          (error) => this.addError(field.name, error),
        );
      await attempt(
        () => this.clean(),
        (error) => this.addError(null, error),
      );
      await this.afterClean();
    }
    this.#validated = true;
  }

  async #cleanField(bound: BoundField): Promise<void> {
    const { name, field } = bound;
    const initial = await bound.initial();
    const value = await field.clean(field.disabled ? initial : bound.data, initial);
    if (this.errors.has(name)) return;
    this.partialData[name] = value;
    const hook = (this as Record<string, unknown>)[hookName(name)];
    const replaced: unknown = typeof hook === "function" ? await hook.call(this, value) : undefined;
    if (replaced !== undefined && !this.errors.has(name)) this.partialData[name] = replaced;
  }
}
