import { type Choice, Temporal } from "@quintette/fields";
import { text } from "../messages.js";
import { MONTHS, wallClock } from "../values/calendar.js";
import { strptime } from "../values/strptime.js";
import type { SubmittedData } from "../values/submitted-data.js";
import { textOf } from "../values/values.js";
import { selectTag } from "./choices.js";
import { Widget, type WidgetContext, type WidgetOptions } from "./widget.js";

export interface SelectDateOptions extends WidgetOptions {
  /** The default is this year and the next nine. */
  readonly years?: readonly number[];
  /** The labels of January to December. */
  readonly months?: readonly string[];
  /** What an optional field offers first: one label, or those of the year, the month and the day. */
  readonly emptyLabel?: string | readonly [year: string, month: string, day: string];
}

const PARTS = ["year", "month", "day"] as const;
const run = (first: number, length: number): number[] => Array.from({ length }, (_, index) => first + index);
const numbered = (numbers: readonly number[]): Choice[] => numbers.map((each) => [each, String(each)]);

function partsOf(value: unknown): unknown[] {
  const wall = wallClock(value);
  if (wall) return PARTS.map((part) => wall[part]);
  const written = /^(\d{4}|0)-(\d\d?)-(\d\d?)$/.exec(textOf(value));
  return written?.slice(1).map((part) => Number(part) || "") ?? [];
}

export class SelectDate extends Widget {
  override readonly type = "selectdate";
  override readonly useFieldset = true;
  override readonly showsFractions = false;

  constructor(private readonly options: SelectDateOptions = {}) {
    super(options);
  }

  render({ name, value, attrs, required }: WidgetContext): string {
    const { years = run(Temporal.Now.plainDateISO().year, 10), months = MONTHS } = this.options;
    const { emptyLabel = text("no_date_part") } = this.options;
    const lists = [numbered(years), months.map((label, index): Choice => [index + 1, label]), numbered(run(1, 31))];
    const values = partsOf(value);
    const [year, month, day] = PARTS.map((part, index) => {
      const none: Choice[] = required ? [] : [["", typeof emptyLabel === "string" ? emptyLabel : emptyLabel[index]!]];
      const own = { name: `${name}_${part}`, ...attrs, id: `id_${name}_${part}` };
      return selectTag(own, [...none, ...lists[index]!], values[index]);
    });
    return [month, day, year].join("\n");
  }

  override valueFromData(data: SubmittedData, name: string): unknown {
    const parts = PARTS.map((part) => data.get(`${name}_${part}`));
    if (parts.includes(undefined)) return data.get(name);
    if (parts.every((part) => part === "")) return null;
    // A day that does not exist stays as text, which the field refuses and the selects show again.
    const written = parts.map((part) => textOf(part) || "0").join("-");
    return strptime(written, ["%Y-%m-%d"])?.wall.toPlainDate() ?? written;
  }

  override valueOmitted(data: SubmittedData, name: string): boolean {
    return !PARTS.some((part) => data.has(`${name}_${part}`));
  }

  override idForLabel(id: string): string {
    return `${id}_month`;
  }
}
