import { sql } from "kysely";
import type { Sql } from "../dialects/query-dialect.js";
import { FieldError } from "../errors.js";
import { type Expression, ORDER } from "../expressions/expression.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { Query } from "./query.js";
import type { Scope } from "./scope.js";
import { computed, standardField, type Term } from "./term.js";

export interface Direction {
  readonly descending: boolean;
  readonly nulls?: "first" | "last" | undefined;
}

export interface OrderItem extends Direction {
  readonly term: Term;
}

export function flipped<T extends Direction>(item: T): T {
  return { ...item, descending: !item.descending, nulls: item.nulls && (item.nulls === "first" ? "last" : "first") };
}

export function directionOf({ operation, settings }: Expression): Direction {
  return operation === ORDER ? (settings as unknown as Direction) : { descending: false };
}

/** `entered` holds the relations whose default ordering is being followed. */
function byName(name: string, scope: Scope, entered: readonly object[]): OrderItem[] {
  if (name === "?") {
    return [{ term: computed(standardField("float"), [], scope.compilation.spell("random", [])), descending: false }];
  }
  if (/^-[^-?]/.test(name)) return byName(name.slice(1), scope, entered).map(flipped);
  const names = scope.split(name);
  if (!scope.annotation(names)) {
    const { relation, rest, name: last } = scope.locate(names);
    if (relation?.name === last && rest.length === 0 && relation.target.ordering.length > 0) {
      if (entered.includes(relation)) {
        throw new FieldError(`Ordering by "${names.join("__")}" leads back to itself. Order by its key instead.`);
      }
      return byDefault(relation.target, scope.with({ prefix: `${names.join("__")}__` }), [...entered, relation]);
    }
  }
  return [{ term: scope.reference(name), descending: false }];
}

function byExpression(expression: Expression, scope: Scope): OrderItem {
  return { term: scope.resolve(expression), ...directionOf(expression) };
}

function byDefault(meta: ModelMeta, scope: Scope, entered: readonly object[]): OrderItem[] {
  return meta.ordering.flatMap((item) =>
    typeof item === "string" ? byName(item, scope, entered) : byExpression(...scope.adopt(item as Expression)),
  );
}

export function resolveOrdering(query: Query): OrderItem[] {
  const { ordering, scope } = query;
  let items: OrderItem[];
  if (ordering) {
    const own = scope.with({ offset: ordering.offset });
    items = ordering.items.flatMap((item) =>
      typeof item === "string" ? byName(item, own, []) : byExpression(item, own),
    );
  } else {
    // The default ordering would split the groups.
    items = query.groupBy ? [] : byDefault(query.meta, scope, []);
  }
  return query.reversed ? items.map(flipped) : items;
}

/** `position` is that of the value among the selected columns, where it is better named that way. */
export function orderSql(value: Sql, { descending, nulls }: Direction, scope: Scope, position?: number): Sql {
  const ordered = sql`${position === undefined ? value : sql.lit(position)} ${sql.raw(descending ? "desc" : "asc")}`;
  if (!nulls) return ordered;
  if (scope.dialect.query.nullsOrdering) return sql`${ordered} nulls ${sql.raw(nulls)}`;
  return sql`${value} is ${sql.raw(nulls === "first" ? "not null" : "null")}, ${ordered}`;
}
