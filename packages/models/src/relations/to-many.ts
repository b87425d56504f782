import type { MaybePromise } from "../database/database.js";
import type { Relation } from "../meta/relation.js";
import { rowsToLoad, shareLoad } from "../model/lazy-loading.js";
import { getPrefetched } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { stateOf } from "../model/row-state.js";
import { after } from "../query/run.js";
import { fetchByKey, ownerKey, pointBack } from "./load-related.js";

function writesTo({ target, through }: Relation): number {
  return target.lineage.reduce((sum, table) => sum + table.writes, through?.meta.concrete.writes ?? 0);
}

/** The rows of a to-many relation that are in memory: prefetched, or loaded for a peer and not written to since. */
export function listInMemory(owner: Row, relation: Relation): Row[] | undefined {
  const prefetched = getPrefetched(owner, relation);
  if (prefetched) return prefetched;
  const lists = stateOf(owner).result?.lists?.get(relation);
  const rows = lists?.writes === writesTo(relation) ? lists.byKey.get(ownerKey(owner, relation)) : undefined;
  if (rows) pointBack(rows, relation, owner);
  return rows;
}

/**
 * Loads a to-many relation for a row and its peers, or gives `undefined` if the row should query for itself. That
 * happens after a write has made the peers' lists stale, since a loop that reads and writes would reload all each time.
 */
export function loadListWithPeers(owner: Row, relation: Relation): MaybePromise<unknown> {
  const peers = rowsToLoad(owner, relation);
  const { result } = stateOf(owner);
  if (!result || peers.length < 2 || result.lists?.has(relation)) return undefined;
  const writes = writesTo(relation);
  return shareLoad(owner, relation, () =>
    after(fetchByKey(peers, relation), (byKey) => (result.lists ??= new Map()).set(relation, { writes, byKey })),
  );
}
