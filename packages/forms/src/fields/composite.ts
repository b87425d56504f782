import { type Temporal, ValidationError } from "@quintette/fields";
import { attempt } from "../messages.js";
import { copyOf, isEmpty, listOf, type MaybePromise } from "../values/values.js";
import { MultiWidget } from "../widgets/multi.js";
import type { Widget, WidgetContext } from "../widgets/widget.js";
import { widgets } from "../widgets/widgets.js";
import { FormField, type FormFieldOptions } from "./form-field.js";
import { DateField, instantOf, TimeField } from "./temporal.js";

const optional = (field: FormField): FormField => Object.assign(field.clone(), { required: false });

export interface ComboOptions extends FormFieldOptions<unknown> {
  /** Each cleans what the one before gave. */
  readonly fields: readonly FormField[];
}

export class ComboField<Value> extends FormField<Value> {
  override readonly type = "combo";
  private readonly fields: readonly FormField[];

  constructor(options: ComboOptions) {
    super(options);
    this.fields = options.fields.map(optional);
  }

  override async clean(input: unknown): Promise<Value> {
    let value: unknown = await super.clean(input);
    for (const field of this.fields) value = await field.clean(value);
    return value as Value;
  }
}

export interface MultiValueOptions<Value> extends FormFieldOptions<Value> {
  /** One for each part. Their widgets make up the default widget. */
  readonly fields: readonly FormField[];
  /** Joins the clean parts. It is not called when all are empty. */
  readonly compress: (parts: never) => MaybePromise<Value>;
  /** Splits an initial value into parts. */
  readonly decompress?: (value: Value) => readonly unknown[];
  /** With `false`, each part's own `required` counts. The default is true. */
  readonly requireAllFields?: boolean;
}

export class MultiValueField<Value> extends FormField<Value> {
  override readonly type: string = "multiValue";
  private readonly fields: readonly FormField[];
  private readonly requireAll: boolean;

  constructor(
    private readonly options: Omit<MultiValueOptions<never>, "compress"> & Pick<MultiValueOptions<unknown>, "compress">,
    widget = (): Widget => widgets.multi({ ...options, attrs: {}, widgets: options.fields.map((each) => each.widget) }),
  ) {
    super(options, widget);
    this.requireAll = options.requireAllFields ?? true;
    this.fields = this.requireAll ? options.fields.map(optional) : options.fields;
  }

  override async toValue(input: unknown): Promise<Value | null> {
    const parts = this.disabled ? this.partsOf(input) : isEmpty(input) ? [] : input;
    if (!Array.isArray(parts)) throw this.error("invalid");
    if (parts.every(isEmpty)) return null;
    const values: unknown[] = [];
    const errors = new Map<string, ValidationError>();
    const report = (error: ValidationError): void => error.errors.forEach((each) => errors.set(each.message, each));
    for (const [index, field] of this.fields.entries()) {
      const missing = isEmpty(parts[index]);
      if (missing && this.requireAll && this.required) throw this.error("required");
      if (missing && field.required) report((field.errorMessages.incomplete ? field : this).error("incomplete"));
      else await attempt(async () => values.push(await this.cleanPart(field, parts[index], index)), report);
    }
    if (errors.size > 0) throw new ValidationError([...errors.values()]);
    return (await this.compress(values)) as Value;
  }

  override async hasChanged(initial: unknown, input: unknown): Promise<boolean> {
    if (this.disabled) return false;
    const before = this.partsOf(initial);
    for (const [index, field] of this.fields.entries()) {
      if (await field.hasChanged(before[index], listOf(input)[index])) return true;
    }
    return false;
  }

  override widgetContext(context: WidgetContext): WidgetContext {
    const part = (inner: WidgetContext, index: number): WidgetContext => {
      const field = this.fields[index];
      if (!field) return inner;
      const required = inner.attrs.required && (this.requireAll || field.required);
      const attrs = { ...inner.attrs, ...field.widgetAttrs(), ...field.attrs, required };
      return { ...inner, attrs, choices: (keys) => field.loadChoices(keys), part: undefined };
    };
    return { ...context, part };
  }

  override clone(): this {
    return copyOf(super.clone(), { fields: this.fields.map((field) => field.clone()) });
  }

  protected cleanPart(field: FormField, input: unknown, _index: number): Promise<unknown> {
    return field.clean(input);
  }

  protected compress(parts: unknown[]): unknown {
    return this.options.compress(parts as never);
  }

  private partsOf(value: unknown): readonly unknown[] {
    return this.widget instanceof MultiWidget ? this.widget.partsOf(value) : listOf(value);
  }
}

export interface SplitDateTimeFieldOptions extends FormFieldOptions<Date> {
  readonly inputDateFormats?: readonly string[];
  readonly inputTimeFormats?: readonly string[];
}

const PART_CODES = ["invalid_date", "invalid_time"];

export class SplitDateTimeField<Value> extends MultiValueField<Value> {
  override readonly type = "splitDateTime";

  constructor(options: SplitDateTimeFieldOptions = {}) {
    const fields = [
      new DateField({ inputFormats: options.inputDateFormats }),
      new TimeField({ inputFormats: options.inputTimeFormats }),
    ];
    const compress = ([date, time]: [Temporal.PlainDate, Temporal.PlainTime]): Date | undefined =>
      instantOf(date.toPlainDateTime(time).toString());
    super({ ...options, fields, compress }, widgets.splitDateTime);
  }

  protected override cleanPart(field: FormField, input: unknown, index: number): Promise<unknown> {
    const message = this.errorMessages[PART_CODES[index]!];
    if (message !== undefined) field.errorMessages.invalid = message;
    return field.clean(input);
  }

  protected override compress(parts: unknown[]): unknown {
    const missing = PART_CODES[parts.indexOf(null)];
    if (missing) throw this.error(missing);
    try {
      return super.compress(parts);
    } catch (error) {
      throw error instanceof ValidationError ? this.reworded(error) : error;
    }
  }
}
