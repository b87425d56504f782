import { databaseFor } from "../database/routing.js";
import type { ModelField } from "../meta/model-field.js";
import { identity } from "../model/keys.js";
import type { Row } from "../model/model-class.js";
import { hintsFor } from "../model/row-state.js";
import { QuerySet } from "../queryset/queryset.js";
import { Collector } from "./collector.js";
import { readForDelete } from "./delete.js";

/** A row that would be deleted, with the rows that would follow because they point at it. */
export interface DeletionNode {
  readonly row: Row;
  readonly children: DeletionNode[];
}

export interface DeletionPreview {
  /** One node for each row that was asked about. No row appears twice. */
  readonly tree: DeletionNode[];
  /** The number of rows by model label, as `delete()` would report it. */
  readonly counts: Record<string, number>;
  /** The rows whose `protect` or `restrict` rule would make `delete()` throw. */
  readonly protected: Row[];
}

function buildTree({ waves, doomed }: Collector): DeletionNode[] {
  const tree: DeletionNode[] = [];
  const nodes = new Map<Row, DeletionNode>();
  const byValue = (field: ModelField): Map<unknown, Row> =>
    new Map([...doomed.get(field.meta)!.rows.values()].map((row) => [identity(field, row[field.attname]), row]));
  const causes = new Map<ModelField, Map<unknown, Row>>();
  for (const { rows, field } of waves) {
    if (field && !causes.has(field)) causes.set(field, byValue(field.targetField));
    for (const row of rows) {
      const { concrete, pk } = row.constructor.meta;
      if (nodes.has(row) || doomed.get(concrete)!.rows.get(identity(pk, row.pk)) !== row) continue;
      const node = { row, children: [] };
      const cause = field && causes.get(field)!.get(identity(field, row[field.attname]));
      ((cause && nodes.get(cause)?.children) ?? tree).push(node);
      nodes.set(row, node);
    }
  }
  return tree;
}

/**
 * Says what deleting rows of one model would delete, and what would prevent it. It changes nothing.
 *
 * @example
 * const { counts, protected: blockers } = await previewDelete([author]);
 */
export async function previewDelete(
  source: Iterable<object> | PromiseLike<readonly object[]>,
): Promise<DeletionPreview> {
  const rows = source instanceof QuerySet ? await readForDelete(source) : ([...(await source)] as Row[]);
  const [first] = rows;
  if (!first) return { tree: [], counts: {}, protected: [] };
  const collector = new Collector(databaseFor(first.constructor.meta, "write", undefined, hintsFor(first)), true);
  await collector.collect(rows);
  const obstacles = [...collector.protected.values(), ...collector.restricted.values()].flat();
  return {
    tree: buildTree(collector),
    counts: Object.fromEntries([...collector.doomed.values()].map(({ meta, rows }) => [meta.label, rows.size])),
    protected: [...new Map(obstacles.map((row) => [`${row.constructor.label} ${String(row.pk)}`, row])).values()],
  };
}
