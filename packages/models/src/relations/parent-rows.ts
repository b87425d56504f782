import type { Relation } from "../meta/relation.js";
import { type Hydrator, hydrator } from "../model/hydrator.js";
import { sameKey } from "../model/keys.js";
import { setRelated } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { type Layout, ResultSet, stateOf } from "../model/row-state.js";

const hydrators = new WeakMap<Layout, Map<Relation, Hydrator>>();

function hydratorFor(layout: Layout, link: Relation): Hydrator {
  let byLink = hydrators.get(layout);
  if (!byLink) hydrators.set(layout, (byLink = new Map<Relation, Hydrator>()));
  if (!byLink.has(link)) byLink.set(link, hydrator(link.target, link.target.concreteFields, layout.dialect));
  return byLink.get(link)!;
}

/** A child's row holds all of its parent's, so the link to the parent needs no query while the row is as it was read. */
export function takeParents(children: readonly Row[], link: Relation): void {
  const { field, target } = link;
  let peers: ResultSet | undefined;
  for (const child of children) {
    const { result, layout, cells, saved } = stateOf(child);
    if (!result || !layout || !cells || saved || layout.sent || layout.deferred.length > 0) continue;
    if (!target.concreteFields.every((each) => layout.positions.has(each))) continue;
    const own = target.concreteFields.map((each) => cells[layout.positions.get(each)!]);
    const parent = hydratorFor(layout, link)(own, (peers ??= new ResultSet(result)));
    if (sameKey(field, child[field.attname], parent[field.targetField.attname])) setRelated(child, link, parent);
  }
}
