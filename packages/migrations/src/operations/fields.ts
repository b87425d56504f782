import { didYouMean, type FieldDeclaration, RelationField, snakeCase } from "@quintette/models/registry";
import { listed, MigrationError } from "../errors.js";
import { tidyOptions } from "../state/from-models.js";
import {
  mapValues,
  type ModelState,
  type ProjectState,
  qualify,
  qualifyField,
  type StateOptions,
} from "../state/project-state.js";
import { callOf, type Operation, operation, type Step } from "./operation.js";

export interface FillOptions {
  /**
   * The value for existing rows that have none, in place of the field's default. A function is called once, or once
   * for each row if the field is unique.
   */
  readonly fill?: unknown;
}

function modelWith(state: ProjectState, label: string, name: string, present: boolean): ModelState {
  const model = state.get(label);
  const names = Object.keys(model.fields);
  if (names.includes(name) === present) return model;
  throw new MigrationError(
    "invalid_migration",
    present
      ? `${label} has no field "${name}" at this point.${didYouMean(name, names)} Fields: ${listed(names)}.`
      : `${label} has a field "${name}" already.`,
  );
}

function fieldStep(
  verb: "add" | "alter" | "remove",
  model: string,
  name: string,
  field: FieldDeclaration | undefined,
  options: FillOptions,
): Omit<Step, "description"> {
  return {
    slug: `${verb === "add" ? "" : `${verb}_`}${snakeCase(model)}_${snakeCase(name)}`,
    call: callOf(`${verb}Field`, field ? [model, name, field] : [model, name], options),
    fills: (app) => [`${qualify(model, app)}.${name}`, options.fill],
    changeState(state, app) {
      const found = modelWith(state, qualify(model, app), name, verb !== "add");
      const { [name]: _old, ...others } = found.fields;
      return state.with({ ...found, fields: field ? { ...found.fields, [name]: qualifyField(field, app) } : others });
    },
  };
}

/**
 * Adds a field. Existing rows get `fill`, or else its default.
 *
 * @example
 * addField("Post", "views", fields.integer(), { fill: 0 });
 */
export function addField(model: string, name: string, field: FieldDeclaration, options: FillOptions = {}): Operation {
  return operation({ description: `Add field ${name} to ${model}`, ...fieldStep("add", model, name, field, options) });
}

/**
 * Gives a field a new declaration. Values are kept or converted; if one does not fit, the migration fails.
 *
 * @example
 * alterField("Post", "title", fields.char({ maxLength: 300 }));
 */
export function alterField(model: string, name: string, field: FieldDeclaration, options: FillOptions = {}): Operation {
  return operation({
    description: `Alter field ${name} of ${model}`,
    ...fieldStep("alter", model, name, field, options),
  });
}

/**
 * Drops a field with its values. `fill` is what the rows get if this is undone.
 *
 * @example
 * removeField("Post", "subtitle");
 */
export function removeField(model: string, name: string, options: FillOptions = {}): Operation {
  return operation({
    description: `Remove field ${name} from ${model}`,
    ...fieldStep("remove", model, name, undefined, options),
  });
}

function renameInOptions(options: StateOptions, rename: <T>(term: T) => T): StateOptions {
  const { uniqueTogether, indexes, constraints, ordering, getLatestBy } = options;
  const include = (names: readonly string[] | undefined): object => (names ? { include: names.map(rename) } : {});
  return tidyOptions({
    ...options,
    ordering: ordering?.map(rename),
    getLatestBy: typeof getLatestBy === "string" ? rename(getLatestBy) : getLatestBy?.map(rename),
    uniqueTogether: uniqueTogether?.map((names) => names.map(rename)),
    indexes: indexes?.map((index) => ({ ...index, fields: index.fields.map(rename), ...include(index.include) })),
    constraints: constraints?.map((each) =>
      "unique" in each ? { ...each, unique: each.unique.map(rename), ...include(each.include) } : each,
    ),
  });
}

function renameInRelations(model: ModelState, owner: string, from: string, rename: <T>(term: T) => T): ModelState {
  let changed = false;
  const fields = mapValues(model.fields, (field) => {
    if (!(field instanceof RelationField)) return field;
    const { type, to, options } = field;
    const pointsAtIt = options.toField === from && (to === "self" ? model.label : to) === owner;
    if (!pointsAtIt && !(options.through === owner && options.throughFields?.includes(from))) return field;
    changed = true;
    const { toField, throughFields } = options;
    const renamed = pointsAtIt
      ? { toField: rename(toField) }
      : { throughFields: throughFields!.map(rename) as [string, string] };
    return new RelationField(type, to, { ...options, ...renamed });
  });
  return changed ? { ...model, fields } : model;
}

/**
 * Renames a field and its column, keeping the values.
 *
 * @example
 * renameField("Post", "title", "headline");
 */
export function renameField(model: string, from: string, to: string): Operation {
  const rename = <T>(term: T): T => (term === from ? to : term === `-${from}` ? `-${to}` : term) as T;
  return operation({
    description: `Rename field ${from} of ${model} to ${to}`,
    slug: `rename_${snakeCase(model)}_${snakeCase(from)}_${snakeCase(to)}`,
    call: callOf("renameField", [model, from, to]),
    renames: (app) => [`${qualify(model, app)}.${from}`, `${qualify(model, app)}.${to}`],
    changeState(state, app) {
      const { label, fields, options } = modelWith(state, qualify(model, app), from, true);
      modelWith(state, label, to, false);
      const renamed = Object.fromEntries(Object.entries(fields).map(([name, field]) => [rename(name), field]));
      return state
        .with({ label, fields: renamed, options: renameInOptions(options, rename) })
        .map((each) => renameInRelations(each, label, from, rename));
    },
  });
}
