import { type Attrs, joined } from "../html/html.js";
import { wallClock } from "../values/calendar.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { copyOf, listOf } from "../values/values.js";
import { Input, TemporalInput } from "./inputs.js";
import { partId, Widget, type WidgetContext, type WidgetOptions } from "./widget.js";

export interface MultiWidgetOptions extends WidgetOptions {
  /** The parts, whose inputs are named `name_0`, `name_1` and so on. */
  readonly widgets: readonly Widget[];
  /** Splits a whole value into one for each part. */
  readonly decompress?: (value: never) => readonly unknown[];
}

export class MultiWidget extends Widget {
  override readonly useFieldset = true;
  override readonly isHidden: boolean;
  override readonly needsMultipart: boolean;
  override readonly showsFractions: boolean;
  readonly widgets: readonly Widget[];
  private readonly decompress: (value: never) => readonly unknown[];

  constructor(
    options: MultiWidgetOptions,
    override readonly type = "multi",
  ) {
    super(options);
    this.widgets = options.widgets;
    this.decompress = options.decompress ?? listOf;
    this.isHidden = this.widgets.every((widget) => widget.isHidden);
    this.needsMultipart = this.widgets.some((widget) => widget.needsMultipart);
    this.showsFractions = this.widgets.every((widget) => widget.showsFractions);
  }

  partsOf(value: unknown): readonly unknown[] {
    return Array.isArray(value) || value == null ? listOf(value) : this.decompress(value as never);
  }

  render(context: WidgetContext): Promise<string> {
    const values = this.partsOf(context.value);
    return joined(this.widgets, (widget, index) => {
      const attrs = { ...widget.attrs, ...context.attrs, id: partId(context.attrs, index) ?? widget.attrs.id };
      const part = { ...context, name: `${context.name}_${index}`, value: values[index], attrs };
      return widget.render(context.part?.(part, index) ?? part);
    });
  }

  override valueFromData(data: SubmittedData, name: string): unknown[] {
    return this.widgets.map((widget, index) => widget.valueFromData(data, `${name}_${index}`));
  }

  override valueOmitted(data: SubmittedData, name: string): boolean {
    return this.widgets.every((widget, index) => widget.valueOmitted(data, `${name}_${index}`));
  }

  override idForLabel(): string {
    return "";
  }

  override asHidden(): Widget {
    const widgets = this.widgets.map((widget) => widget.asHidden() ?? new Input("hidden"));
    return new MultiWidget({ widgets, decompress: this.decompress });
  }

  override clone(): this {
    return copyOf(super.clone(), { widgets: this.widgets.map((widget) => widget.clone()) });
  }
}

export interface SplitDateTimeOptions extends WidgetOptions {
  readonly dateFormat?: string;
  readonly timeFormat?: string;
  readonly dateAttrs?: Attrs;
  readonly timeAttrs?: Attrs;
}

export function splitDateTime(hidden: boolean, options: SplitDateTimeOptions = {}): MultiWidget {
  const { attrs, dateAttrs = attrs, timeAttrs = attrs } = options;
  const inputType = hidden ? "hidden" : "text";
  const widgets = [
    new TemporalInput("date", { attrs: dateAttrs, format: options.dateFormat }, inputType),
    new TemporalInput("time", { attrs: timeAttrs, format: options.timeFormat }, inputType),
  ];
  const decompress = (value: unknown): unknown[] => {
    const wall = wallClock(value);
    return [wall?.toPlainDate(), wall?.toPlainTime()];
  };
  return new MultiWidget({ widgets, decompress }, hidden ? "splithiddendatetime" : "splitdatetime");
}
