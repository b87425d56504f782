import { type Attrs, element, escapeHtml, renderAttrs } from "../html/html.js";
import { wallClock } from "../values/calendar.js";
import { strftime } from "../values/strftime.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { listOf, textOf } from "../values/values.js";
import { partId, Widget, type WidgetContext, type WidgetOptions } from "./widget.js";

export const inputTag = (attrs: Attrs): string => `<input${renderAttrs(attrs)}>`;

export class Input extends Widget {
  override readonly isHidden: boolean;

  constructor(
    override readonly type: string,
    options?: WidgetOptions,
    protected readonly inputType = type,
  ) {
    super(options);
    this.isHidden = (this.attrs.type ?? inputType) === "hidden";
  }

  render({ name, value, attrs }: WidgetContext): string {
    return inputTag({ type: this.inputType, name, value: this.format(value) || undefined, ...attrs });
  }

  protected format(value: unknown): string {
    return textOf(value);
  }
}

export interface PasswordOptions extends WidgetOptions {
  /** Send the password back to the browser when the form is shown again. */
  readonly renderValue?: boolean;
}

export class PasswordInput extends Input {
  constructor(private readonly options: PasswordOptions = {}) {
    super("password", options);
  }

  protected override format(value: unknown): string {
    return this.options.renderValue ? textOf(value) : "";
  }
}

export interface TemporalOptions extends WidgetOptions {
  /** `strftime` codes. */
  readonly format?: string;
}

const FORMATS = { date: "%Y-%m-%d", time: "%H:%M:%S", datetime: "%Y-%m-%d %H:%M:%S" } as const;

export class TemporalInput extends Input {
  override readonly showsFractions = false;
  private readonly pattern: string;

  constructor(type: keyof typeof FORMATS, options: TemporalOptions = {}, inputType = "text") {
    super(type, options, inputType);
    this.pattern = options.format ?? FORMATS[type];
  }

  protected override format(value: unknown): string {
    const wall = wallClock(value);
    return wall ? strftime(wall, this.pattern) : textOf(value);
  }

  override asHidden(): Widget {
    return new TemporalInput(this.type as keyof typeof FORMATS, { format: this.pattern }, "hidden");
  }
}

export class MultipleHiddenInput extends Widget {
  override readonly type = "multiplehidden";
  override readonly isHidden = true;

  render({ name, value, attrs }: WidgetContext): string {
    return listOf(value)
      .map((each, index) =>
        inputTag({ type: "hidden", name, value: textOf(each) || undefined, ...attrs, id: partId(attrs, index) }),
      )
      .join("");
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    return data.getAll(name);
  }
}

export class Textarea extends Widget {
  override readonly type = "textarea";

  constructor(options: WidgetOptions = {}) {
    super({ attrs: { cols: 40, rows: 10, ...options.attrs } });
  }

  render({ name, value, attrs }: WidgetContext): string {
    // Browsers drop the first line break, which would otherwise be the value's own.
    return element("textarea", { name, ...attrs }, `\n${escapeHtml(value)}`);
  }
}

export interface CheckboxOptions extends WidgetOptions {
  /** Says whether a value ticks the box. */
  readonly checkTest?: (value: unknown) => boolean;
}

export class CheckboxInput extends Widget {
  override readonly type = "checkbox";
  private readonly checkTest: (value: unknown) => boolean;

  constructor(options: CheckboxOptions = {}) {
    super(options);
    this.checkTest = options.checkTest ?? ((value) => value !== false && value != null && value !== "");
  }

  render({ name, value, attrs }: WidgetContext): string {
    const text = typeof value === "boolean" ? undefined : textOf(value) || undefined;
    return inputTag({ type: "checkbox", name, value: text, ...attrs, ...(this.checkTest(value) && { checked: true }) });
  }

  override valueFromData(data: SubmittedData, name: string): boolean {
    const value = data.get(name);
    return Boolean(value) && textOf(value).toLowerCase() !== "false";
  }

  /** A browser sends nothing for a box that is not ticked. */
  override valueOmitted(): boolean {
    return false;
  }
}
