import * as runtime from "../../functions/math.js";
import type { Argument, SqlFunction } from "../expressions/signatures.js";

type Alike = SqlFunction<[Argument], "first">;
type Real<Params extends unknown[] = [Argument]> = SqlFunction<Params, "fraction">;
type Constant = SqlFunction<[], "total", number>;

export const Abs = runtime.Abs as unknown as Alike;
export const Ceil = runtime.Ceil as unknown as Alike;
export const Floor = runtime.Floor as unknown as Alike;
export const Sign = runtime.Sign as unknown as Alike;
export const Round = runtime.Round as unknown as SqlFunction<
  [Argument] | [value: Argument, precision: number],
  "first",
  never,
  { precision?: number }
>;
export const ACos = runtime.ACos as unknown as Real;
export const ASin = runtime.ASin as unknown as Real;
export const ATan = runtime.ATan as unknown as Real;
export const Cos = runtime.Cos as unknown as Real;
export const Cot = runtime.Cot as unknown as Real;
export const Degrees = runtime.Degrees as unknown as Real;
export const Exp = runtime.Exp as unknown as Real;
export const Ln = runtime.Ln as unknown as Real;
export const Radians = runtime.Radians as unknown as Real;
export const Sin = runtime.Sin as unknown as Real;
export const Sqrt = runtime.Sqrt as unknown as Real;
export const Tan = runtime.Tan as unknown as Real;
export const ATan2 = runtime.ATan2 as unknown as Real<[y: Argument, x: Argument]>;
export const Log = runtime.Log as unknown as Real<[base: Argument, value: Argument]>;
export const Mod = runtime.Mod as unknown as Real<[dividend: Argument, divisor: Argument]>;
export const Power = runtime.Power as unknown as Real<[base: Argument, exponent: Argument]>;
export const Pi = runtime.Pi as unknown as Constant;
/** From 0 up to 1. */
export const Random = runtime.Random as unknown as Constant;
