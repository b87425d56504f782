import type { DeleteResult } from "../../deletion/delete.js";
import type { BulkCreateOptions } from "../../writes/bulk-create.js";
import type { CheckedValues, CreateValues, Defaults, Inputs } from "../model/inputs.js";
import type { CheckedCondition, ConditionHint } from "../paths/checks.js";
import type { KeyHints } from "../paths/hints.js";
import type { DefinitionOf, RowLike } from "../schema/models.js";
import type { Get } from "../utilities.js";
import type { ScopeIn } from "./state.js";

export interface CreateOptions<M> {
  /** More values for a new row. */
  defaults?: Defaults<DefinitionOf<M>>;
}

export interface UpdateOrCreateOptions<M> extends CreateOptions<M> {
  /** Used in place of `defaults` when the row is new. */
  createDefaults?: Defaults<DefinitionOf<M>>;
}

type Writable<M> = keyof Inputs<DefinitionOf<M>> & string;

export type RowOfModel<M> = RowLike<Get<DefinitionOf<M>, "label">>;

/** The methods of a queryset that change data. */
export interface Writes<in out M> {
  /** Inserts a row. */
  create(
    ...values: object extends CreateValues<M> ? [values?: CreateValues<M>] : [values: CreateValues<M>]
  ): Promise<M>;
  /** Finds the row, or creates it from the lookups that have no `__` and from `defaults`. */
  getOrCreate<Q, const C extends ConditionHint<ScopeIn<Q>>>(
    this: Q,
    lookups: CheckedCondition<ScopeIn<Q>, C>,
    options?: CreateOptions<M>,
  ): Promise<[row: M, created: boolean]>;
  /** Like `getOrCreate`, and sets `defaults` on a row that it finds. */
  updateOrCreate<Q, const C extends ConditionHint<ScopeIn<Q>>>(
    this: Q,
    lookups: CheckedCondition<ScopeIn<Q>, C>,
    options?: UpdateOrCreateOptions<M>,
  ): Promise<[row: M, created: boolean]>;
  /** Inserts rows in few statements, all or none. With `updateConflicts` it is an upsert. */
  bulkCreate(
    rows: Iterable<RowOfModel<M> | CreateValues<M>>,
    options?: Omit<BulkCreateOptions, "updateFields" | "uniqueFields"> & {
      updateFields?: readonly Writable<M>[];
      uniqueFields?: readonly Writable<M>[];
    },
  ): Promise<M[]>;
  /** Writes these fields of the rows in few statements. Gives the number of rows matched. */
  bulkUpdate(
    rows: Iterable<RowOfModel<M>>,
    fields: readonly Writable<M>[],
    options?: { batchSize?: number },
  ): Promise<number>;
  /** Sets fields on every row, with no `save()` and no signals. Gives the number of rows matched. */
  update<Q, const V extends KeyHints<Writable<M>>>(this: Q, values: CheckedValues<ScopeIn<Q>, V>): Promise<number>;
  /** Deletes the rows and what depends on them. On a manager, call `all()` first. */
  delete(): Promise<DeleteResult>;
}
