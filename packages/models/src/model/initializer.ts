import { ModelUsageError } from "../errors.js";
import { memoize } from "../meta/memoize.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { generate, property } from "./generate.js";
import type { Row, Values } from "./model-class.js";
import { RowState, stampFor } from "./row-state.js";

function hasSetter(row: object, name: string): boolean {
  let owner: unknown = row;
  for (; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    if (descriptor) return descriptor.set !== undefined;
  }
  return false;
}

/** Whether values for a row may have this key: a field, a foreign key's `attname`, `pk`, or a setter of the class. */
export function isAssignable(meta: ModelMeta, name: string): boolean {
  return meta.findField(name)?.reverse === false || hasSetter(meta.classes.current.prototype, name);
}

/** The message for a key that `isAssignable` refuses. */
export function notAssignable(meta: ModelMeta, name: string): string {
  return meta.unknownField(
    name,
    meta.fields.map((field) => field.name),
  ).message;
}

/** Sets one thing on a row by name. `undefined` leaves it as it is. */
export function assignValue(row: Row, name: string, value: unknown): void {
  const { meta } = row.constructor;
  if (!isAssignable(meta, name)) throw new ModelUsageError(notAssignable(meta, name));
  if (value !== undefined) row[name] = value;
}

/** Sets every field of a new row: to the value given, or to its default. */
export const initializer = memoize((meta: ModelMeta): ((row: Row, values: Values) => void) => {
  if (meta.abstract)
    throw new ModelUsageError(`${meta.label} is abstract and has no rows. Use a model that extends it.`);
  const fields = meta.concreteFields;
  const steps = fields.map((field, index) => {
    // A default may be costly or have effects, so it is not computed when the relation itself is given.
    const given = field.relation ? `values${property(field.name)} !== undefined ? null : ` : "";
    const name = property(field.attname);
    return `value = values${name}; row${name} = value !== undefined ? value : ${given}fields[${index}].getDefault();`;
  });
  const known = fields.map((field) => `name !== ${JSON.stringify(field.attname)}`);
  return generate(
    { fields, assignValue, RowState, Stamp: stampFor(meta) },
    `function initialize(row, values) {
      new Stamp(row, new RowState());
      let value;
      ${steps.join("\n")}
      for (const name in values) if (${known.join(" && ")}) assignValue(row, name, values[name]);
    }`,
  );
});
