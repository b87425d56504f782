import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import { ValueError } from "../errors.js";
import { type Direction, directionOf, orderSql } from "../query/ordering.js";
import type { Scope } from "../query/scope.js";
import { words } from "../query/select.js";
import type { Term } from "../query/term.js";
import { withDefault } from "./aggregates.js";
import { Expression, MODULE, type Operation } from "./expression.js";
import { describe, oneOf, operand, readOptions } from "./operands.js";
import { F } from "./references.js";

const EXCLUSIONS = { currentRow: "current row", group: "group", ties: "ties", noOthers: "no others" };

export function overSql(
  partition: readonly Sql[],
  order: readonly Sql[],
  directions: readonly Direction[],
  scope: Scope,
  frame?: string,
): Sql {
  const ordered = order.map((value, index) => orderSql(value, directions[index]!, scope));
  return sql`over (${words([
    partition.length > 0 && sql`partition by ${sql.join(partition)}`,
    order.length > 0 && sql`order by ${sql.join(ordered)}`,
    frame !== undefined && sql.raw(frame),
  ])})`;
}

function boundText(bound: unknown, unbounded: string): string {
  if (bound === null) return `unbounded ${unbounded}`;
  if (typeof bound !== "number" || !Number.isSafeInteger(bound)) {
    throw new ValueError(`Each end of a frame is a whole number or null, not ${describe(bound)}.`);
  }
  return bound === 0 ? "current row" : `${Math.abs(bound)} ${bound < 0 ? "preceding" : "following"}`;
}

function frameText(frame: unknown): string {
  const { rows, range, exclude } = readOptions("frame", frame, ["rows", "range", "exclude"]);
  const bounds = rows ?? range;
  if (!Array.isArray(bounds) || (rows && range))
    throw new ValueError("A frame is { rows: [start, end] } or { range: [start, end] }.");
  const [start = null, end = null] = bounds as (number | null)[];
  const text = `${rows ? "rows" : "range"} between ${boundText(start, "preceding")} and ${boundText(end, "following")}`;
  if ((start ?? -Infinity) > (end ?? Infinity)) throw new ValueError("A frame cannot start after its end.");
  if (exclude === undefined) return text;
  return `${text} exclude ${EXCLUSIONS[oneOf("exclude", exclude, Object.keys(EXCLUSIONS) as (keyof typeof EXCLUSIONS)[])]}`;
}

const WINDOW: Operation = {
  name: "Window",
  resolve({ operands: [applied, ...rest], settings }, scope) {
    const { partitions, frame } = settings as { partitions: number; frame: string | undefined };
    const call = scope.with({ windowed: applied }).resolve(applied!);
    const directions = rest.slice(partitions).map(directionOf);
    const own = call.operands.length;
    // The function's operands become the window's, as the function means nothing without its `over` clause.
    const build: Term["build"] = (parts) => {
      const [partition, order] = [parts.slice(own, own + partitions), parts.slice(own + partitions)];
      const over = overSql(partition, order, directions, scope, frame);
      return call.buildOver?.(parts.slice(0, own), over) ?? sql`${call.build(parts.slice(0, own))} ${over}`;
    };
    const operands = [...call.operands, ...rest.map((part) => scope.resolve(part))];
    return withDefault({ ...call, kind: "window", operands, build }, call.fallback);
  },
};

function ordering(item: unknown): Expression {
  return typeof item === "string" && item.startsWith("-") ? F(item.slice(1)).desc() : operand(item);
}

/**
 * An aggregate or window function over the rows around each row. In a frame, a negative number counts back,
 * 0 is the row itself and `null` has no bound.
 *
 * @example
 * Window(Avg("price"), { partitionBy: "author", orderBy: "pubDate", frame: { rows: [-2, 0] } });
 */
export function Window(expression: Expression, options?: object): Expression {
  if (!(expression instanceof Expression) || !expression.operation.role) {
    throw new ValueError("Window() takes an aggregate or a window function, such as Sum or Rank.");
  }
  const { partitionBy, orderBy, frame, ...rest } = readOptions("Window", options, [
    "partitionBy",
    "orderBy",
    "frame",
    "outputField",
  ]);
  const partition = [partitionBy ?? []].flat().map(operand);
  const settings = { ...rest, partitions: partition.length, frame: frame === undefined ? frame : frameText(frame) };
  const call = { module: MODULE, name: "Window", args: options ? [expression, options] : [expression] };
  return new Expression(WINDOW, call, [expression, ...partition, ...[orderBy ?? []].flat().map(ordering)], settings);
}
