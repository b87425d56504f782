import type { Field, JsonValue } from "@quintette/fields";
import * as runtime from "../../functions/general.js";
import type { Expression, OperandOut, OperandUses } from "../expressions/expression.js";
import type { Argument, Operand, Output, SqlFunction } from "../expressions/signatures.js";

type Several = [Argument, Argument, ...Argument[]];

/** The first value that is not null: `Coalesce("penName", "lastName")`. */
export const Coalesce = runtime.Coalesce as unknown as SqlFunction<Several, "coalesce">;
export const Greatest = runtime.Greatest as unknown as SqlFunction<Several, "either">;
export const Least = runtime.Least as unknown as SqlFunction<Several, "either">;
/** The first value, or null when it equals the second. */
export const NullIf = runtime.NullIf as unknown as SqlFunction<[Argument, Argument], "firstOrNull">;
/** Converts a value to the type of a field: `Cast("stock", fields.float())`. */
export const Cast = runtime.Cast as unknown as <const T extends Argument, To extends Field>(
  value: T,
  field: To | { outputField: To },
) => NoInfer<Expression<Output<{ outputField: To }, OperandOut<T>>, OperandUses<T>>>;
export const Collate = runtime.Collate as unknown as <const T extends Operand>(
  value: T,
  collation: string,
) => NoInfer<Expression<OperandOut<T>, OperandUses<T>>>;
/** The value at a path into a JSON field, as text: `KT("data__owner__name")`. */
export const KT = runtime.KT as unknown as <const T extends Operand>(
  path: T,
) => NoInfer<Expression<["is", string | null], OperandUses<T>>>;
export const JSONArray = runtime.JSONArray as unknown as SqlFunction<Argument[], "total", JsonValue[]>;
/** A JSON object with a value for each key: `JSONObject({ title: "title", size: Length("title") })`. */
export const JSONObject = runtime.JSONObject as unknown as <const T extends Readonly<Record<string, Argument>>>(
  members: T,
) => NoInfer<Expression<["is", { -readonly [K in keyof T]: JsonValue }], OperandUses<T[keyof T]>>>;
