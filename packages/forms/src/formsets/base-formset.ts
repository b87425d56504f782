import type { ValidationError } from "@quintette/fields";
import { InvalidFormError, notValidated } from "../errors.js";
import { formFields } from "../fields/form-fields.js";
import type { BaseForm } from "../form/base-form.js";
import { type ErrorJson, ErrorList, type FormErrors } from "../form/error-list.js";
import { type FormInit, withDefaults } from "../form/options.js";
import { joined } from "../html/html.js";
import type { Layout } from "../html/markup.js";
import { Renderable } from "../html/renderable.js";
import { attempt, errorFor, text } from "../messages.js";
import type { MaybePromise } from "../values/values.js";
import { type Counts, ManagementForm, readCounts } from "./management.js";
import { type FormSetInit, type FormSetOptions, type Limits, limitsOf } from "./options.js";

/** What every formset can do. `FormSet()` gives a subclass that knows its form. */
export class BaseFormSet<Member extends BaseForm = BaseForm> extends Renderable {
  static form: new (init: never) => BaseForm;
  static options: FormSetOptions = {};

  readonly isBound: boolean;
  readonly prefix: string;
  readonly options: Limits;
  readonly #init: FormSetInit;
  readonly #Form: new (init: FormInit) => Member;
  readonly #counts: Counts;
  /** The extra forms that were left as they were shown. */
  readonly #untouched = new Set<BaseForm>();
  #nonFormErrors: ErrorList | undefined;
  #forms: readonly Member[] | undefined;
  #validation: Promise<void> | undefined;
  #validated = false;

  constructor(init: FormSetInit = {}) {
    super();
    this.#init = init;
    this.#Form = new.target.form as new (init: FormInit) => Member;
    this.isBound = init.data != null;
    this.prefix = init.prefix ?? "form";
    this.options = limitsOf(new.target.options);
    this.#counts = readCounts(init.data, this.prefix);
  }

  get forms(): readonly Member[] {
    return (this.#forms ??= Array.from({ length: this.totalFormCount }, (_, index) => this.#build(index)));
  }

  /** A blank form whose index is `__prefix__`, for a script to copy. */
  get emptyForm(): Member {
    return this.#build(undefined);
  }

  /** The hidden inputs that carry the counts. A page must include it. */
  get managementForm(): BaseForm {
    const { minNum, maxNum } = this.options;
    const counts = { TOTAL_FORMS: this.totalFormCount, INITIAL_FORMS: this.initialFormCount };
    const initial = { ...counts, MIN_NUM_FORMS: minNum, MAX_NUM_FORMS: maxNum };
    return new ManagementForm({ prefix: this.prefix, autoId: this.#init.autoId, initial });
  }

  get totalFormCount(): number {
    const { extra, minNum, maxNum, absoluteMax } = this.options;
    if (this.isBound) return Math.min(this.#counts.total, absoluteMax);
    const existing = this.initialFormCount;
    return Math.max(existing, Math.min(Math.max(existing, minNum) + extra, maxNum));
  }

  get initialFormCount(): number {
    return this.isBound ? Math.min(this.#counts.initial, this.totalFormCount) : this.existingCount();
  }

  get initialForms(): Member[] {
    return this.forms.slice(0, this.initialFormCount);
  }

  get extraForms(): Member[] {
    return this.forms.slice(this.initialFormCount);
  }

  /** After `isValid()`, the forms whose DELETE box is ticked. */
  get deletedForms(): Member[] {
    return this.forms.filter((form) => this.#isDeleted(form));
  }

  /** After `isValid()`, the forms that are neither deleted nor extra ones left blank. */
  get keptForms(): Member[] {
    return this.forms.filter((form) => !this.#isDeleted(form) && !this.#untouched.has(form));
  }

  /** The kept forms by their ORDER field. Those without one come last. */
  get orderedForms(): Member[] {
    const order = (form: BaseForm): number => (form.partialData.ORDER as number | null) ?? Number.MAX_VALUE;
    return this.keptForms.sort((first, second) => order(first) - order(second));
  }

  /** The data of the kept forms of a valid formset. It throws for any other. */
  get cleanedData(): Member["cleanedData"][] {
    if (this.isBound && !this.#validated) throw notValidated(this);
    if (!this.isBound || this.totalErrorCount() > 0) throw new InvalidFormError(this);
    return this.keptForms.map((form) => form.cleanedData);
  }

  /** Each form's errors, by its index. */
  get errors(): FormErrors[] {
    return this.isBound ? this.forms.map((form) => form.errors) : [];
  }

  nonFormErrors(): ErrorList {
    return (this.#nonFormErrors ??= new ErrorList(this.managementForm.markup, { class: "errorlist nonform" }));
  }

  totalErrorCount(): number {
    return this.errors.reduce((count, errors) => count + errors.size, this.nonFormErrors().length);
  }

  errorsAsJson(): { forms: Record<string, ErrorJson[]>[]; nonForm: ErrorJson[] } {
    return { forms: this.errors.map((errors) => errors.toJSON()), nonForm: this.nonFormErrors().toJSON() };
  }

  /** Adds an error that belongs to no one form. */
  addError(error: ValidationError): void {
    this.nonFormErrors().add(error.errors);
  }

  /** Validates once. The errors of a form that is being deleted do not count. */
  async isValid(): Promise<boolean> {
    if (this.isBound) await (this.#validation ??= this.#validate());
    return this.isBound && this.totalErrorCount() === 0;
  }

  /** Override it to check the forms against each other, through `keptForms`. */
  clean(): MaybePromise<void> {}

  async hasChanged(): Promise<boolean> {
    for (const form of this.forms) if (await form.hasChanged()) return true;
    return false;
  }

  isMultipart(): boolean {
    return (this.forms[0] ?? this.emptyForm).isMultipart();
  }

  [Symbol.iterator](): Iterator<Member> {
    return this.forms[Symbol.iterator]();
  }

  async renderAs(layout: Layout): Promise<string> {
    await this.isValid();
    const { managementForm } = this;
    const errors = this.nonFormErrors().asData();
    // As the management form's own, they get the wrapper that the layout needs.
    for (const error of errors) managementForm.addError(null, error);
    return joined([managementForm, ...this.forms], (form) => form.renderAs(layout));
  }

  /** How many forms of an unbound formset stand for things that exist. */
  protected existingCount(): number {
    return this.#init.initial?.length ?? 0;
  }

  /** What the form at an index is made from. The empty form has no index. */
  protected formInit(index: number | undefined): FormInit {
    return { initial: index === undefined ? undefined : this.#init.initial?.[index] };
  }

  /** Override it to change each form once it is made. */
  protected addFields(form: Member, index: number | undefined): void {
    const { canOrder, canDelete, canDeleteExtra } = this.options;
    const exists = index !== undefined && index < this.initialFormCount;
    const initial = exists ? index + 1 : undefined;
    if (canOrder) form.addField("ORDER", formFields.integer({ label: text("order"), required: false, initial }));
    if (canDelete && (exists || canDeleteExtra))
      form.addField("DELETE", formFields.boolean({ label: text("delete"), required: false }));
  }

  /** A step of validation between the forms' own and `clean`. */
  protected beforeClean(): void {}

  #build(index: number | undefined): Member {
    const { data, autoId, formInit } = this.#init;
    const shared = (typeof formInit === "function" ? formInit(index) : (formInit ?? {})) as FormInit;
    const own = {
      ...this.formInit(index),
      data: index === undefined ? undefined : data,
      prefix: `${this.prefix}-${index ?? "__prefix__"}`,
      autoId,
      // A browser would demand that the blank forms be filled in.
      useRequiredAttribute: false,
      emptyPermitted: index === undefined || index >= Math.max(this.initialFormCount, this.options.minNum),
    };
    const form = new this.#Form(withDefaults<FormInit>(shared, own));
    this.addFields(form, index);
    return form;
  }

  #isDeleted(form: BaseForm): boolean {
    return this.options.canDelete && form.partialData.DELETE === true;
  }

  async #validate(): Promise<void> {
    for (const [index, form] of this.forms.entries()) {
      await form.isValid();
      if (index >= this.initialFormCount && !(await form.hasChanged())) this.#untouched.add(form);
      if (this.#isDeleted(form)) form.errors.clear();
    }
    await attempt(
      () => {
        this.#checkCounts();
        this.beforeClean();
        return this.clean();
      },
      (error) => this.addError(error),
    );
    this.#validated = true;
  }

  #checkCounts(): void {
    const { minNum, maxNum, absoluteMax, validateMin, validateMax, errorMessages: own } = this.options;
    const { total, damaged } = this.#counts;
    if (damaged.length > 0) throw errorFor("missing_management_form", { fields: damaged }, { own });
    const { length } = this.keptForms;
    if (total > absoluteMax || (validateMax && length > maxNum))
      throw errorFor("too_many_forms", { num: maxNum }, { own });
    if (validateMin && length < minNum) throw errorFor("too_few_forms", { num: minNum }, { own });
  }
}
