import type { Dialect } from "../dialects/dialect.js";
import type { ModelField } from "../meta/model-field.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { deferredProperty } from "./deferred.js";
import { generate, property } from "./generate.js";
import type { Row } from "./model-class.js";
import { type Layout, LOADING, type ResultSet, RowState, stampFor } from "./row-state.js";
import { detach } from "./tracking.js";

export type Hydrator = (cells: unknown[], result: ResultSet) => Row;

/**
 * Makes the function that turns a driver's row into an instance and adds it to its result. `fields` are in the cells
 * from `offset` on, and the model's other fields are deferred. The instance keeps the cells, which must not change.
 */
export function hydrator(meta: ModelMeta, fields: readonly ModelField[], dialect: Dialect, offset = 0): Hydrator {
  const positions = new Map(fields.map((field, index) => [field, offset + index]));
  const deferred = meta.concreteFields.filter((field) => !positions.has(field));
  const layout: Layout = { dialect, positions, deferred, sent: false };
  const scope: Record<string, unknown> = {
    classes: meta.classes,
    Stamp: stampFor(meta),
    LOADING,
    RowState,
    layout,
    detach,
  };
  meta.classes.resolve();

  const steps = meta.concreteFields.map((field, index) => {
    const position = positions.get(field);
    if (position === undefined) {
      scope[`deferred${index}`] = deferredProperty(field);
      return `Object.defineProperty(row, ${JSON.stringify(field.attname)}, deferred${index});`;
    }
    scope[`decode${index}`] = field.codec(dialect).decode;
    const cell = field.storage.kind === "binary" ? `detach(cells[${position}])` : `cells[${position}]`;
    return `row${property(field.attname)} = decode${index}(${cell});`;
  });
  return generate(
    scope,
    `function hydrate(cells, result) {
      const row = new classes.current(LOADING);
      new Stamp(row, new RowState(result, layout, cells));
      ${steps.join("\n")}
      result.rows.push(row);
      return row;
    }`,
  );
}
