import type { FormField } from "../fields/form-field.js";
import { type Attrs, escapeHtml, HTML, labelHtml, SafeHtml } from "../html/html.js";
import { attempt } from "../messages.js";
import { withoutFraction } from "../values/calendar.js";
import { capitalize, textOf } from "../values/values.js";
import { InputList, type SubWidget } from "../widgets/choices.js";
import type { Widget, WidgetContext } from "../widgets/widget.js";
import { widgets } from "../widgets/widgets.js";
import type { BaseForm } from "./base-form.js";
import { ErrorList } from "./error-list.js";

export interface LabelOptions {
  readonly contents?: string | object;
  readonly attrs?: Attrs;
  readonly labelSuffix?: string;
}

export interface AsWidgetOptions {
  readonly widget?: Widget;
  readonly attrs?: Attrs;
}

const labelFrom = (name: string): string =>
  capitalize(name.replace(/_|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})/gu, " ").toLowerCase());

/** A field of one form, with its data and errors. A template prints it as its input. */
export class BoundField {
  #initial: Promise<unknown> | undefined;

  constructor(
    readonly form: BaseForm,
    readonly name: string,
    readonly field: FormField,
  ) {}

  /** The input's name, with the form's prefix. */
  get htmlName(): string {
    return this.form.addPrefix(this.name);
  }

  get label(): string | object {
    return this.field.label ?? labelFrom(this.name);
  }

  get helpText(): string {
    return this.field.helpText;
  }

  get errors(): ErrorList {
    const id = this.autoId ? `${this.autoId}_error` : undefined;
    return this.form.errors.get(this.name) ?? new ErrorList(this.form.markup, { class: "errorlist", id });
  }

  get autoId(): string {
    const { autoId = "id_%s" } = this.form.formOptions;
    if (!autoId) return "";
    return autoId !== true && autoId.includes("%s") ? autoId.replace("%s", () => this.htmlName) : this.htmlName;
  }

  get idForLabel(): string {
    return this.#id && this.field.widget.idForLabel(this.#id);
  }

  get isHidden(): boolean {
    return this.field.widget.isHidden;
  }

  get useFieldset(): boolean {
    return this.field.widget.useFieldset;
  }

  get widgetType(): string {
    return this.field.widget.type;
  }

  /** The ids of its help text and errors, unless the input has an `aria-describedby` of its own. */
  get ariaDescribedby(): string {
    if (!this.autoId || this.isHidden || this.#ownAttr("aria-describedby")) return "";
    const parts = [this.helpText && "helptext", this.errors.length > 0 && "error"];
    return parts.flatMap((part) => (part ? `${this.autoId}_${part}` : [])).join(" ");
  }

  /** What was sent for it. */
  get data(): unknown {
    return this.field.valueFromData(this.form.submitted, this.htmlName);
  }

  /** The form's initial value for it, or else the field's. A function is called once. */
  initial(): Promise<unknown> {
    return (this.#initial ??= this.#loadInitial());
  }

  /** What its input shows. */
  async value(): Promise<unknown> {
    const [{ field }, initial] = [this, await this.initial()];
    return this.form.isBound && !field.disabled ? field.prepareInput(this.data, initial) : field.prepareValue(initial);
  }

  async hasChanged(): Promise<boolean> {
    const { field } = this;
    const sent = this.#hiddenInitial;
    if (sent === undefined) return field.hasChanged(await this.initial(), this.data);
    let changed = true;
    const compare = async (): Promise<void> => {
      changed = await field.hasChanged(await field.toValue(sent), this.data);
    };
    // A hidden value that cannot be read counts as a change.
    await attempt(compare, () => {});
    return changed;
  }

  /** The classes of its row: `extra`, and the form's `requiredCssClass` and `errorCssClass` where they apply. */
  cssClasses(extra = ""): string {
    const { requiredCssClass, errorCssClass } = this.form.formOptions;
    const classes = [extra, this.field.required && requiredCssClass, this.errors.length > 0 && errorCssClass];
    return classes.filter(Boolean).join(" ");
  }

  labelTag(options: LabelOptions = {}): SafeHtml {
    return this.#caption("label", options);
  }

  legendTag(options: LabelOptions = {}): SafeHtml {
    return this.#caption("legend", options);
  }

  /** Its input, optionally by another widget or with more attributes. */
  async asWidget({ widget = this.field.widget, attrs }: AsWidgetOptions = {}): Promise<SafeHtml> {
    return new SafeHtml(await this.form.markup.widget(widget, await this.#context(widget, attrs)));
  }

  asHidden(): Promise<SafeHtml> {
    return this.asWidget({ widget: this.#hiddenWidget });
  }

  /** Its label, help text, errors and input. */
  async asFieldGroup(): Promise<SafeHtml> {
    await this.form.isValid();
    return new SafeHtml(await this.form.markup.fieldGroup(this));
  }

  /** Each radio button or checkbox of a list, for laying them out by hand. */
  async subwidgets(): Promise<SubWidget[]> {
    const { widget } = this.field;
    return widget instanceof InputList ? widget.subwidgets(await this.#context(widget)) : [];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<SubWidget> {
    yield* await this.subwidgets();
  }

  async [HTML](): Promise<string> {
    const input = String(await this.asWidget());
    if (!this.field.showHiddenInitial) return input;
    const widget = this.#hiddenWidget;
    const context = await this.#context(widget, { id: this.autoId ? `initial-${this.autoId}` : undefined });
    const value = this.#hiddenInitial ?? this.field.prepareValue(await this.initial());
    return input + (await this.form.markup.widget(widget, { ...context, name: `initial-${this.htmlName}`, value }));
  }

  get #hiddenWidget(): Widget {
    return this.field.widget.asHidden() ?? widgets.hiddenInput();
  }

  /** The initial value as the page sent it back, if it did. */
  get #hiddenInitial(): unknown {
    if (!this.field.showHiddenInitial) return undefined;
    const [widget, name] = [this.#hiddenWidget, `initial-${this.htmlName}`];
    return widget.valueOmitted(this.form.submitted, name) ? undefined : widget.valueFromData(this.form.submitted, name);
  }

  get #id(): string {
    return this.#ownAttr("id") || this.autoId;
  }

  #ownAttr(name: string): string {
    return textOf(this.field.attrs[name] ?? this.field.widget.attrs[name]);
  }

  async #loadInitial(): Promise<unknown> {
    const { initial } = this.form;
    const given =
      Object.hasOwn(initial, this.name) && initial[this.name] !== undefined ? initial[this.name] : this.field.initial;
    const value = await (typeof given === "function" ? (given as () => unknown)() : given);
    return this.field.widget.showsFractions ? value : withoutFraction(value);
  }

  async #context(widget: Widget, extra?: Attrs): Promise<WidgetContext> {
    const { field, form } = this;
    await form.isValid();
    const canRequire =
      form.formOptions.useRequiredAttribute !== false && widget.usesRequiredAttribute(await this.initial());
    const describedBy = !this.useFieldset && this.ariaDescribedby;
    const attrs = {
      id: this.autoId || undefined,
      ...widget.attrs,
      ...(widget === field.widget && { ...field.widgetAttrs(), ...field.attrs }),
      ...(field.required && canRequire && { required: true }),
      ...(field.disabled && { disabled: true }),
      ...(!widget.isHidden && this.errors.length > 0 && { "aria-invalid": "true" }),
      ...(describedBy && { "aria-describedby": describedBy }),
      ...extra,
    };
    const [name, value, { required }] = [this.htmlName, await this.value(), field];
    return field.widgetContext({ name, value, attrs, required, choices: (keys) => field.loadChoices(keys) });
  }

  #caption(tag: "label" | "legend", { contents = this.label, attrs = {}, labelSuffix }: LabelOptions): SafeHtml {
    const { formOptions, markup } = this.form;
    const suffix = labelSuffix ?? this.field.labelSuffix ?? formOptions.labelSuffix ?? ":";
    const content = labelHtml(contents) + (/[^:?.!]$/.test(textOf(contents)) ? escapeHtml(suffix) : "");
    if (!this.#id) return new SafeHtml(content);
    const classes = [textOf(attrs.class), this.field.required && formOptions.requiredCssClass]
      .filter(Boolean)
      .join(" ");
    const all = { ...attrs, for: this.idForLabel || undefined, class: classes || undefined };
    return new SafeHtml(markup.label(tag, all, content));
  }
}
