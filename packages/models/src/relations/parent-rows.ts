import type { Dialect } from "../dialects/dialect.js";
import { memoize } from "../meta/memoize.js";
import type { Relation } from "../meta/relation.js";
import { hydrator } from "../model/hydrator.js";
import { sameKey } from "../model/keys.js";
import { setRelated } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { ResultSet, stateOf } from "../model/row-state.js";

const hydratorFor = memoize(({ target }: Relation) =>
  memoize((dialect: Dialect) => hydrator(target, target.concreteFields, dialect)),
);

/** A child's row holds all of its parent's, so the link to the parent needs no query while the row is as it was read. */
export function takeParents(children: readonly Row[], link: Relation): void {
  const { field, target } = link;
  let peers: ResultSet | undefined;
  for (const child of children) {
    const { result, layout, cells, saved } = stateOf(child);
    if (!result || !layout || !cells || saved || layout.sent || layout.deferred.length > 0) continue;
    if (!target.concreteFields.every((each) => layout.positions.has(each))) continue;
    const own = target.concreteFields.map((each) => cells[layout.positions.get(each)!]);
    const parent = hydratorFor(link)(layout.dialect)(own, (peers ??= new ResultSet(result)));
    if (sameKey(field, child[field.attname], parent[field.targetField.attname])) setRelated(child, link, parent);
  }
}
