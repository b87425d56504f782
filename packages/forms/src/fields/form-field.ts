import { runValidators, ValidationError, type Validator } from "@quintette/fields";
import type { Attrs } from "../html/html.js";
import { errorFor, type Messages, reworded } from "../messages.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { copyOf, isEmpty, type MaybePromise, textOf, withLineFeeds } from "../values/values.js";
import type { ChoiceList, Widget, WidgetContext } from "../widgets/widget.js";
import { widgets } from "../widgets/widgets.js";

export interface FormFieldOptions<Value = never> {
  /** The default is true. */
  readonly required?: boolean;
  /** Text, or safe HTML. The default is made from the field's name, and `""` gives no label. */
  readonly label?: string | object;
  readonly labelSuffix?: string;
  /** What an unbound form shows, or a function that gives it. */
  readonly initial?: unknown;
  /** HTML, which is not escaped. */
  readonly helpText?: string | object;
  readonly widget?: Widget;
  /** Attributes of the input. They win over the widget's and the field's own. */
  readonly attrs?: Attrs;
  /** Functions that throw a `ValidationError` or return false, or schemas. They are not asked about empty values. */
  readonly validators?: readonly Validator<Value>[];
  /** Messages by error code. */
  readonly errorMessages?: Messages;
  /** The input cannot be edited, and what is sent for it is ignored in favour of the initial value. */
  readonly disabled?: boolean;
  /** Sends the initial value along in a hidden input, so that one that varies, such as the time, is not seen as a change. */
  readonly showHiddenInitial?: boolean;
}

/** A built-in validator, or nothing where its option was not given. */
export type Check = Validator<never> | false | undefined;

/**
 * Turns what was sent into a value, and checks it. Each form gets a shallow copy that it may change, so a subclass
 * cannot have `#private` members.
 *
 * @example
 * class WordsField extends FormField<string[]> {
 *   override toValue(input: unknown): string[] {
 *     return typeof input === "string" ? input.split(",") : [];
 *   }
 * }
 */
export class FormField<Value = unknown> {
  /** Names its kind in the keys of messages, as in `email.invalid`. */
  readonly type: string = "custom";
  required: boolean;
  label: string | object | undefined;
  labelSuffix: string | undefined;
  initial: unknown;
  helpText: string;
  widget: Widget;
  attrs: Attrs;
  validators: Validator<never>[];
  errorMessages: Record<string, string>;
  disabled: boolean;
  showHiddenInitial: boolean;

  constructor(options: FormFieldOptions = {}, defaultWidget: () => Widget = widgets.textInput) {
    this.required = options.required ?? true;
    this.label = options.label;
    this.labelSuffix = options.labelSuffix;
    this.initial = options.initial;
    this.helpText = textOf(options.helpText);
    this.widget = options.widget?.clone() ?? defaultWidget();
    this.attrs = { ...options.attrs };
    this.validators = [...(options.validators ?? [])];
    this.errorMessages = { ...options.errorMessages };
    this.disabled = options.disabled ?? false;
    this.showHiddenInitial = options.showHiddenInitial ?? false;
  }

  /** Gives the checked value, or throws a `ValidationError`. */
  async clean(input: unknown, _initial?: unknown): Promise<Value> {
    const value = (await this.toValue(input)) as Value;
    await this.validate(value);
    await this.runValidators(value);
    return value;
  }

  /** Converts what was sent, or throws a `ValidationError`. */
  toValue(input: unknown): MaybePromise<Value | null> {
    return (input ?? null) as Value | null;
  }

  /** Checks the converted value, even an empty one. */
  validate(value: Value): MaybePromise<void> {
    if (this.required && isEmpty(value)) throw this.error("required");
  }

  /** An error in the words that this field has for the code. */
  error(code: string, params?: Record<string, unknown>): ValidationError {
    return errorFor(code, params, { own: this.errorMessages, type: this.type });
  }

  valueFromData(data: SubmittedData, name: string): unknown {
    return this.widget.valueFromData(data, name);
  }

  /** What the widget is given for an initial value. */
  prepareValue(value: unknown): unknown {
    return value;
  }

  /** What the widget of a bound form is given. */
  prepareInput(input: unknown, _initial: unknown): unknown {
    return input;
  }

  async hasChanged(initial: unknown, input: unknown): Promise<boolean> {
    if (this.disabled) return false;
    try {
      return !this.isSame(initial, await this.toValue(input));
    } catch (error) {
      if (error instanceof ValidationError) return true;
      throw error;
    }
  }

  /** Whether a converted value is the initial one. A browser rewrites line ends, so they do not count. */
  isSame(initial: unknown, value: unknown): boolean {
    return withLineFeeds(textOf(initial)) === withLineFeeds(textOf(value));
  }

  /** Attributes that follow from the field's options, such as `maxlength`. */
  widgetAttrs(): Attrs {
    return {};
  }

  /** The choices that a widget offers, for a field that has some. */
  loadChoices(_keys?: readonly unknown[]): MaybePromise<ChoiceList | undefined> {
    return undefined;
  }

  /** Completes what the widget of this field is told. */
  widgetContext(context: WidgetContext): WidgetContext {
    return context;
  }

  clone(): this {
    return copyOf(this, {
      widget: this.widget.clone(),
      attrs: { ...this.attrs },
      validators: [...this.validators],
      errorMessages: { ...this.errorMessages },
    });
  }

  /** Every validator, in order. A subclass puts its own around them. */
  protected checks(): Check[] {
    return this.validators;
  }

  protected async runValidators(value: unknown): Promise<void> {
    if (isEmpty(value)) return;
    const checks = this.checks().filter((check) => check !== false && check !== undefined);
    const errors = await runValidators(checks, value as never);
    if (errors.length > 0) throw this.reworded(new ValidationError(errors));
  }

  protected reworded(error: ValidationError): ValidationError {
    return new ValidationError(reworded(error, this.errorMessages, this.type));
  }
}
