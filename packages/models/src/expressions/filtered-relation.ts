import { ModelUsageError, ValueError } from "../errors.js";
import { Expression, MODULE, type Operation } from "./expression.js";
import { readOptions } from "./operands.js";
import { Q } from "./q.js";

export const FILTERED_RELATION: Operation = {
  name: "FilteredRelation",
  resolve() {
    throw new ModelUsageError(
      "FilteredRelation() can only be given a name in annotate() or alias(). Use it by that name.",
    );
  },
};

/**
 * A relation whose join has a condition, so that rows with no match are kept.
 *
 * @example
 * Author.objects
 *   .alias({ hardback: FilteredRelation("book", { condition: { book__binding: "hb" } }) })
 *   .values("lastName", "hardback__title");
 */
export function FilteredRelation(path: string, options?: { condition?: unknown }): Expression {
  if (typeof path !== "string" || path === "") throw new ValueError("FilteredRelation() takes the path of a relation.");
  const { condition } = readOptions("FilteredRelation", options, ["condition"]);
  const call = { module: MODULE, name: "FilteredRelation", args: options ? [path, options] : [path] };
  return new Expression(FILTERED_RELATION, call, condition === undefined ? [] : [Q(condition)], { path });
}
