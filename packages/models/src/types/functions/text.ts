import * as runtime from "../../functions/text.js";
import type { Argument, Operand, SqlFunction } from "../expressions/signatures.js";

type Text<Params extends unknown[] = [Operand]> = SqlFunction<Params, "strict", string>;
type Counted = Text<[text: Operand, count: Argument]>;
type Padded = Text<[text: Operand, length: Argument] | [text: Operand, length: Argument, fill: Operand]>;
type Measured<Params extends unknown[] = [Operand]> = SqlFunction<Params, "strict", number>;

export const Lower = runtime.Lower as unknown as Text;
export const Upper = runtime.Upper as unknown as Text;
export const Trim = runtime.Trim as unknown as Text;
export const LTrim = runtime.LTrim as unknown as Text;
export const RTrim = runtime.RTrim as unknown as Text;
export const Reverse = runtime.Reverse as unknown as Text;
export const MD5 = runtime.MD5 as unknown as Text;
export const SHA1 = runtime.SHA1 as unknown as Text;
export const SHA224 = runtime.SHA224 as unknown as Text;
export const SHA256 = runtime.SHA256 as unknown as Text;
export const SHA384 = runtime.SHA384 as unknown as Text;
export const SHA512 = runtime.SHA512 as unknown as Text;
/** The character with this code point. */
export const Chr = runtime.Chr as unknown as Text<[code: Argument]>;
export const Left = runtime.Left as unknown as Counted;
export const Right = runtime.Right as unknown as Counted;
export const Repeat = runtime.Repeat as unknown as Counted;
/** Positions count from 1. */
export const Substr = runtime.Substr as unknown as Text<
  [text: Operand, position: Argument] | [text: Operand, position: Argument, length: Argument]
>;
export const LPad = runtime.LPad as unknown as Padded;
export const RPad = runtime.RPad as unknown as Padded;
export const Replace = runtime.Replace as unknown as Text<
  [text: Operand, old: Operand] | [text: Operand, old: Operand, replacement: Operand]
>;
/** Joins text, with null as empty text: `Concat("firstName", Value(" "), "lastName")`. */
export const Concat = runtime.Concat as unknown as SqlFunction<[Argument, Argument, ...Argument[]], "total", string>;
export const Length = runtime.Length as unknown as Measured;
/** The code point of the first character. */
export const Ord = runtime.Ord as unknown as Measured;
/** The position of a part, from 1, or 0 when it is not there. */
export const StrIndex = runtime.StrIndex as unknown as Measured<[text: Operand, part: Operand]>;
