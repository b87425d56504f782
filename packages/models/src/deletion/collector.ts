import type { Database } from "../database/database.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import type { ReverseRelation } from "../meta/relation-sides.js";
import { loadDeferred } from "../model/deferred.js";
import { distinctValues, identity } from "../model/keys.js";
import type { Row } from "../model/model-class.js";
import { rowsWhere } from "../model/read-fields.js";
import type { QuerySet } from "../queryset/queryset.js";
import { signals } from "../signals.js";
import type { Obstacles } from "./errors.js";

/** The rows to delete from one table. A child's row also stands for its parents' rows. */
export interface Doomed {
  /** The model that the rows are counted and announced as, which may be a proxy. */
  readonly meta: ModelMeta;
  readonly rows: Map<unknown, Row>;
}

/** A foreign key that gets another value, on the rows that point at deleted ones. */
export interface Repointing {
  readonly field: ModelField;
  readonly rows: QuerySet;
}

/** Rows that were found through `field`, or that the delete was called on. */
export interface Wave {
  readonly rows: readonly Row[];
  readonly field?: ModelField;
}

/** The foreign keys to a table that have a rule to carry out. */
function keysTo(table: ModelMeta): ReverseRelation[] {
  return table.reverseRelations.filter(
    ({ field, source }) => field.concrete && source.concrete === table && field.options.onDelete !== "doNothing",
  );
}

/** Whether a model's rows can be deleted without being read, because nothing depends on knowing which they are. */
export function canDeleteUnread(meta: ModelMeta): boolean {
  return (
    meta.parents.size === 0 &&
    !signals.preDelete.hasReceivers(meta) &&
    !signals.postDelete.hasReceivers(meta) &&
    keysTo(meta.concrete).length === 0
  );
}

/** Follows the delete rules from some rows to all that deleting them would touch. It changes nothing. */
export class Collector {
  readonly doomed = new Map<ModelMeta, Doomed>();
  readonly unread: QuerySet[] = [];
  readonly repointings: Repointing[] = [];
  readonly protected: Obstacles = new Map();
  readonly restricted: Obstacles = new Map();
  readonly waves: Wave[] = [];

  constructor(
    readonly database: Database,
    /** Reads every row, for a preview. */
    private readonly readAll = false,
  ) {}

  async collect(rows: readonly Row[], keepParents = false): Promise<void> {
    this.waves.push({ rows });
    // The list grows as it is walked, so a long chain of rows takes no stack.
    for (const wave of this.waves) {
      if (wave.rows.length === 0) continue;
      const { meta } = wave.rows[0]!.constructor;
      const tables = keepParents && !wave.field ? [meta.concrete] : meta.lineage.toReversed();
      for (const table of tables) await this.#follow(table, await this.#doom(table, wave.rows), meta);
    }
    for (const [field, referring] of this.restricted) {
      const staying = referring.filter((row) => !this.#isDoomed(field.meta, row));
      if (staying.length > 0) this.restricted.set(field, staying);
      else this.restricted.delete(field);
    }
  }

  #isDoomed(table: ModelMeta, row: Row): boolean {
    return this.doomed.get(table)?.rows.has(identity(table.pk, row[table.pk.attname])) ?? false;
  }

  /** Gives the rows that were not doomed yet. */
  async #doom(table: ModelMeta, rows: readonly Row[]): Promise<Row[]> {
    const keys = keysTo(table).flatMap(({ field, sourceField }) =>
      field.meta === table ? [field, sourceField] : sourceField,
    );
    await loadDeferred(rows, [table.pk, ...keys]);
    const { meta } = rows[0]!.constructor;
    if (!this.doomed.has(table))
      this.doomed.set(table, { meta: meta.concrete === table ? meta : table, rows: new Map() });
    const known = this.doomed.get(table)!.rows;
    return rows.filter((row) => {
      const key = identity(table.pk, row[table.pk.attname]);
      return !known.has(key) && known.set(key, row);
    });
  }

  async #follow(table: ModelMeta, rows: readonly Row[], model: ModelMeta): Promise<void> {
    for (const { field, target, sourceField } of keysTo(table)) {
      const keys = distinctValues(rows, sourceField);
      if (keys.length === 0 || (field.options.parentLink && model.lineage.includes(target))) continue;
      const referring = rowsWhere(target, this.database.alias, { [`${field.name}__in`]: keys });
      const rule = field.options.onDelete;
      if (rule === "cascade") await this.#cascade(field, referring);
      else if (rule === "protect") await this.#obstruct(this.protected, field, referring);
      else if (rule === "restrict") await this.#obstruct(this.restricted, field, referring);
      else this.repointings.push({ field, rows: referring });
    }
  }

  async #cascade(field: ModelField, referring: QuerySet): Promise<void> {
    // A restricting row is let go only if it is known to be deleted too.
    const restricts = field.meta.localFields.some((each) => each.options.onDelete === "restrict");
    if (!this.readAll && !restricts && canDeleteUnread(field.meta)) this.unread.push(referring);
    else this.waves.push({ rows: await referring, field });
  }

  async #obstruct(obstacles: Obstacles, field: ModelField, referring: QuerySet): Promise<void> {
    const rows = await referring;
    if (rows.length > 0) obstacles.set(field, (obstacles.get(field) ?? []).concat(rows));
  }
}
