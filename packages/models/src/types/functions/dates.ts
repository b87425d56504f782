import type { Temporal } from "@quintette/fields";
import * as runtime from "../../functions/dates.js";
import type { Expression, OperandOut, OperandUses } from "../expressions/expression.js";
import type { Operand, Output, OutputOptions, SqlFunction } from "../expressions/signatures.js";
import type { DatePart, TimePart } from "../paths/lookups.js";
import type { Empty } from "../utilities.js";

interface Zoned {
  /** Default: the current time zone. */
  readonly timeZone?: string;
}

type Part<T> = SqlFunction<[Operand], "strict", T, Zoned>;
type Truncated = SqlFunction<[Operand], "first", never, Zoned>;

/** The second argument is a name, not a path. Without a `Result`, it gives the type of the first. */
type General<Name, Result = never> = <const T extends Operand, const O extends (Zoned & OutputOptions) | Empty = Empty>(
  value: T,
  name: Name,
  options?: O & Zoned & OutputOptions,
) => NoInfer<
  Expression<
    Output<O, [Result] extends [never] ? OperandOut<T> : ["strict", ["is", Result], OperandOut<T>]>,
    OperandUses<T>
  >
>;

/** The database's clock, when the statement starts. */
export const Now = runtime.Now as unknown as SqlFunction<[], "total", Date>;
export const Extract = runtime.Extract as unknown as General<DatePart | TimePart, number>;
export const ExtractYear = runtime.ExtractYear as unknown as Part<number>;
export const ExtractIsoYear = runtime.ExtractIsoYear as unknown as Part<number>;
export const ExtractQuarter = runtime.ExtractQuarter as unknown as Part<number>;
export const ExtractMonth = runtime.ExtractMonth as unknown as Part<number>;
export const ExtractWeek = runtime.ExtractWeek as unknown as Part<number>;
export const ExtractDay = runtime.ExtractDay as unknown as Part<number>;
export const ExtractWeekDay = runtime.ExtractWeekDay as unknown as Part<number>;
export const ExtractIsoWeekDay = runtime.ExtractIsoWeekDay as unknown as Part<number>;
export const ExtractHour = runtime.ExtractHour as unknown as Part<number>;
export const ExtractMinute = runtime.ExtractMinute as unknown as Part<number>;
export const ExtractSecond = runtime.ExtractSecond as unknown as Part<number>;
export const Trunc = runtime.Trunc as unknown as General<"year" | "quarter" | "month" | "week" | "day" | TimePart>;
export const TruncYear = runtime.TruncYear as unknown as Truncated;
export const TruncQuarter = runtime.TruncQuarter as unknown as Truncated;
export const TruncMonth = runtime.TruncMonth as unknown as Truncated;
export const TruncWeek = runtime.TruncWeek as unknown as Truncated;
export const TruncDay = runtime.TruncDay as unknown as Truncated;
export const TruncHour = runtime.TruncHour as unknown as Truncated;
export const TruncMinute = runtime.TruncMinute as unknown as Truncated;
export const TruncSecond = runtime.TruncSecond as unknown as Truncated;
export const TruncDate = runtime.TruncDate as unknown as Part<Temporal.PlainDate>;
export const TruncTime = runtime.TruncTime as unknown as Part<Temporal.PlainTime>;
