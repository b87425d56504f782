import { ValueError } from "../errors.js";
import { keyOf, tracePath } from "./paths.js";
import { stepsAlong } from "./paths.js";
import type { FilteredJoin } from "./query.js";
import { type Located, Scope } from "./scope.js";
import type { Relation } from "../meta/relation.js";
import type { JoinStep } from "../meta/relation.js";
import type { Table } from "./tables.js";
import { computed } from "./term.js";
import { sql } from "kysely";

function route({ path }: FilteredJoin, scope: Scope): [Relation, JoinStep[]] {
  const steps: JoinStep[] = [];
  let { meta } = scope.query;
  let relation: Relation | undefined;
  for (const name of path.split("__")) {
    relation = meta.getField(name).relation;
    if (!relation) throw new ValueError(`FilteredRelation takes the path of a relation, and "${name}" is not one.`);
    steps.push(...stepsAlong(meta, relation));
    meta = relation.target;
  }
  return [relation!, steps];
}

/** The relation behind the name of a `FilteredRelation`, and its table, which is joined on first use. */
export function filteredTable(name: string, scope: Scope): [Relation, Table] {
  const { query } = scope;
  const join = query.filteredJoins.get(name)!;
  const [relation, steps] = route(join, scope);
  if (join.table) return [relation, join.table];
  const table = (join.table = query.tables.add(query.scope.join(query.tables.root, steps.slice(0, -1)), steps.at(-1)!));
  table.condition = computed(undefined, [], () => sql`1 = 1`);
  if (join.condition) {
    const { joins } = query.tables;
    const position = joins.length;
    table.condition = new Scope(query, { renamed: [join.path, name] }).resolve(join.condition);
    if (joins.slice(position).some((added) => added.parent === table)) {
      throw new ValueError(`The condition of "${name}" cannot follow relations beyond "${join.path}".`);
    }
    // A join's condition can only name the tables that come before it.
    joins.push(...joins.splice(position - 1, 1));
  }
  return [relation, table];
}

export function filteredPath([name, ...rest]: readonly string[], scope: Scope): Located {
  const [relation, from] = filteredTable(name!, scope);
  if (rest.length > 0 && relation.target.findField(rest[0]!)) return { ...tracePath(relation.target, rest), from };
  const column = keyOf(relation);
  return { from, steps: relation.target.stepsTo(column.meta), column, relation, name: name!, rest };
}
