import type { Database } from "../database/database.js";
import { ValueError } from "../errors.js";
import { isExpression } from "../expressions/expression.js";
import type { ModelField } from "../meta/model-field.js";
import { getRelated } from "../model/loaded-relations.js";
import type { Row } from "../model/model-class.js";
import { stateOf } from "../model/row-state.js";

export type Undo = () => unknown;

/** Takes the keys of related rows that were assigned before they were saved, and refuses those that still are not. */
export function takeRelatedKeys(row: Row, fields: readonly ModelField[], method: string): void {
  const { held } = stateOf(row);
  if (!held) return;
  for (const field of fields) {
    const related = field.relation && held.has(field.relation) && getRelated(row, field.relation);
    if (!related || row[field.attname] != null) continue;
    if (field.keyOf(related) == null) {
      const { name } = related.constructor.meta;
      throw new ValueError(
        `${method}() would lose ${field.label}, which is an unsaved ${name}. Save that ${name} first.`,
      );
    }
    row[field.name] = related;
  }
}

/** Gives a cleared primary key its default, if it has one. */
export function fillKey(row: Row, pk: ModelField): void {
  if (pk.hasDefault && row[pk.attname] == null) row[pk.attname] = pk.getDefault();
}

export function withHooks(fields: readonly ModelField[]): ModelField[] {
  return fields.filter((field) => !field.relation && field.field.beforeSave !== undefined);
}

/** Runs the `beforeSave` of each field, which stamps times and stores uploads. It waits only for those that wait. */
export function runHooks(
  row: Row,
  fields: readonly ModelField[],
  adding: boolean,
  undos: Undo[],
): Promise<void> | void {
  const onFailure = (undo: Undo): void => void undos.push(undo);
  for (const [index, { field, name }] of fields.entries()) {
    const value = field.beforeSave!(row[name], { row, name, adding, onFailure });
    if (value instanceof Promise) {
      return value.then((settled) => {
        row[name] = settled;
        return runHooks(row, fields.slice(index + 1), adding, undos);
      });
    }
    row[name] = value;
  }
}

export function holdsExpression(cells: readonly unknown[]): boolean {
  return cells.some((cell) => typeof cell === "object" && isExpression(cell));
}

async function undoAll(undos: Undo[]): Promise<void> {
  for (const undo of undos.splice(0).reverse()) {
    try {
      await undo();
    } catch (error) {
      // The failure that led here is the one that the caller needs.
      console.error("Cleaning up after a failed save failed too:", error);
    }
  }
}

/** Runs a write that lists how to undo its effects outside the database: now if it fails, or on a later rollback. */
export async function undoably<T>(database: Database, write: (undos: Undo[]) => Promise<T>): Promise<T> {
  const undos: Undo[] = [];
  try {
    const result = await write(undos);
    if (undos.length > 0) database.onRollback(() => undoAll(undos));
    return result;
  } catch (error) {
    await undoAll(undos);
    throw error;
  }
}

/** Gives the step that makes rows as they were before an insert: unsaved, and without the keys it assigned. */
export function undoInsert(rows: readonly Row[], assigned: readonly ModelField[]): Undo {
  return () => {
    for (const row of rows) {
      Object.assign(stateOf(row), { result: undefined, layout: undefined, cells: undefined, saved: undefined });
      for (const field of assigned) row[field.attname] = null;
    }
  };
}
