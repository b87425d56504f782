import * as runtime from "../../functions/window.js";
import type { Argument, Operand, SqlFunction } from "../expressions/signatures.js";

type Position = SqlFunction<[], "total", number>;
type Edge = SqlFunction<[Operand], "firstOrNull">;
type Neighbour = SqlFunction<
  [Operand] | [value: Operand, offset: number],
  "firstOrDefault",
  never,
  { offset?: number; default?: Argument }
>;

export const RowNumber = runtime.RowNumber as unknown as Position;
export const Rank = runtime.Rank as unknown as Position;
export const DenseRank = runtime.DenseRank as unknown as Position;
export const PercentRank = runtime.PercentRank as unknown as Position;
export const CumeDist = runtime.CumeDist as unknown as Position;
export const Ntile = runtime.Ntile as unknown as SqlFunction<
  [] | [buckets: number],
  "total",
  number,
  { numBuckets?: number }
>;
export const FirstValue = runtime.FirstValue as unknown as Edge;
export const LastValue = runtime.LastValue as unknown as Edge;
export const NthValue = runtime.NthValue as unknown as SqlFunction<
  [Operand] | [value: Operand, nth: number],
  "firstOrNull",
  never,
  { nth?: number }
>;
export const Lag = runtime.Lag as unknown as Neighbour;
export const Lead = runtime.Lead as unknown as Neighbour;
