import { type AnyRow, type DeletionNode, type ModelMeta, previewDelete } from "@quintette/models";
import type { Link } from "../site/page.js";
import type { Visit } from "../site/visit.js";
import { valueText } from "../values/keys.js";
import { capitalize, countOf, inWords, nameOf } from "../values/words.js";

const MOST_NAMED = 100;

interface Item extends Link {
  readonly kind: string;
  readonly children: Item[];
}

export interface DeletionPlan {
  /** Why it cannot be done. */
  readonly refusals: string[];
  /** How many rows of each model would go. */
  readonly summary: string;
  /** The first of the rows that would go, and of those that are in the way. */
  readonly doomed: Item[];
  readonly blockers: Item[];
  /** Some rows are not named, being too many or not for this user to see. */
  readonly isPartial: boolean;
}

function byModel(rows: readonly AnyRow[]): Map<ModelMeta, AnyRow[]> {
  const groups = new Map<ModelMeta, AnyRow[]>();
  for (const row of rows) {
    const { meta } = row.constructor;
    if (!groups.get(meta)?.push(row)) groups.set(meta, [row]);
  }
  return groups;
}

function flatten(tree: readonly DeletionNode[]): AnyRow[] {
  const nodes = [...tree];
  for (const { children } of nodes) for (const child of children) nodes.push(child);
  // The links of a many-to-many field are not things that people know of.
  return nodes.map(({ row }) => row).filter((row) => !row.constructor.meta.autoCreatedBy);
}

async function withinReach(visit: Visit, meta: ModelMeta, rows: AnyRow[]): Promise<AnyRow[]> {
  if (!visit.isRestricted(meta)) return rows;
  const found: unknown[] = await visit
    .rows(meta)
    .filter({ pk__in: rows.map((row) => row.pk) })
    .valuesList("pk", { flat: true });
  const keys = new Set(found.map(valueText));
  return rows.filter((row) => keys.has(valueText(row.pk)));
}

/** As in Django, rows of a model that has no admin follow their parent without a permission of their own. */
async function mayDeleteAll(visit: Visit, meta: ModelMeta, rows: AnyRow[], reachable: AnyRow[]): Promise<boolean> {
  if (!visit.adminOf(meta) && !visit.privileges.guards(meta)) return true;
  if (reachable.length < rows.length || !(await visit.may("delete", meta))) return false;
  for (const row of rows) if (!(await visit.mayTouch("delete", meta, row))) return false;
  return true;
}

/** Lists the nodes that may be named, up to a limit for the whole tree. */
function itemsOf(
  visit: Visit,
  tree: readonly DeletionNode[],
  visible: ReadonlySet<AnyRow>,
): { items: Item[]; count: number } {
  let count = 0;
  const list = (nodes: readonly DeletionNode[]): Item[] =>
    nodes.flatMap(({ row, children }) => {
      if (count === MOST_NAMED || !visible.has(row)) return [];
      count++;
      const { meta } = row.constructor;
      const url = visit.adminOf(meta) && visit.url("change", meta, row);
      return { kind: capitalize(meta.verboseName), label: nameOf(row), url, children: list(children) };
    });
  return { items: list(tree), count };
}

/** What deleting some rows would do, told without naming a row that the user may not see. */
export async function planDeletion(visit: Visit, rows: readonly AnyRow[]): Promise<DeletionPlan> {
  const preview = await previewDelete(rows);
  const doomed = flatten(preview.tree);
  const [refusals, summary, visible] = [[] as string[], [] as string[], new Set<AnyRow>()];
  const reveal = async (meta: ModelMeta, group: AnyRow[]): Promise<AnyRow[]> => {
    const reachable = await withinReach(visit, meta, group);
    if (await visit.may("view", meta)) for (const row of reachable) visible.add(row);
    return reachable;
  };
  for (const [meta, group] of byModel(doomed)) {
    summary.push(countOf(group.length, meta));
    if (!(await mayDeleteAll(visit, meta, group, await reveal(meta, group))))
      refusals.push(`It would remove ${meta.verboseNamePlural} that you do not have permission to delete.`);
  }
  for (const [meta, group] of byModel(preview.protected)) {
    await reveal(meta, group);
    refusals.push(`It is protected by ${countOf(group.length, meta)}, which must be changed or deleted first.`);
  }
  const going = itemsOf(visit, preview.tree, visible);
  const blocking = itemsOf(
    visit,
    preview.protected.map((row) => ({ row, children: [] })),
    visible,
  );
  const isPartial = refusals.length > 0 ? blocking.count < preview.protected.length : going.count < doomed.length;
  return { refusals, summary: inWords(summary) || "nothing", doomed: going.items, blockers: blocking.items, isPartial };
}
