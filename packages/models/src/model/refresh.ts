import { databaseFor } from "../database/routing.js";
import { loadedFields } from "./deferred.js";
import { forgetRelated } from "./loaded-relations.js";
import type { Row } from "./model-class.js";
import { readFields } from "./read-fields.js";
import { hintsFor, ResultSet, stateOf } from "./row-state.js";

export interface RefreshOptions {
  /** Fields and relations. By default: every loaded field, and every relation. */
  fields?: readonly string[];
  using?: string;
}

export async function refresh(row: Row, { fields: names, using }: RefreshOptions): Promise<void> {
  const { meta, DoesNotExist } = row.constructor;
  if (names?.length === 0) return;
  const members = names?.map((name) => {
    const relation = meta.accessors.get(name);
    return relation?.reverse ? relation : meta.field(name);
  });
  const fields = (members && meta.concreteFields.filter((field) => members.includes(field))) ?? loadedFields(row);
  const database = databaseFor(meta, "read", using, hintsFor(row));
  if ((await readFields([row], fields, { using: database.alias })).length === 0) {
    throw new DoesNotExist(`This ${meta.name} cannot be refreshed: no row has the key ${String(row.pk)}.`);
  }
  for (const { relation } of members ?? [...meta.accessors.values()]) if (relation) forgetRelated(row, relation);
  const state = stateOf(row);
  state.result?.lists?.clear();
  if (state.result?.alias !== database.alias) state.result = new ResultSet(database);
}
