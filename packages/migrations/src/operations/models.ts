import { snakeCase } from "@quintette/models/registry";
import { MigrationError } from "../errors.js";
import { STATE_OPTIONS, tidyOptions } from "../state/from-models.js";
import {
  type Fields,
  mapValues,
  type ModelState,
  nameOf,
  type ProjectState,
  qualify,
  qualifyField,
  retarget,
  type StateOptions,
} from "../state/project-state.js";
import { callOf, type Operation, operation } from "./operation.js";

/** Options to change. `null` takes one away. */
export type OptionChanges = { readonly [Name in keyof StateOptions]?: StateOptions[Name] | null };

function checkedOptions(options: OptionChanges, app: string): StateOptions {
  const unknown = Object.keys(options).find((name) => !STATE_OPTIONS.some((known) => known === name));
  if (unknown !== undefined) {
    const message = `A model in a migration has no option "${unknown}". Options: ${STATE_OPTIONS.join(", ")}.`;
    throw new MigrationError("invalid_migration", message);
  }
  return tidyOptions({ ...options, bases: options.bases?.map((base) => qualify(base, app)) });
}

function assertFree(state: ProjectState, label: string): void {
  if (state.models.has(label)) throw new MigrationError("invalid_migration", `The model ${label} exists already.`);
}

/**
 * Adds a model and its tables. As in `Model()`, it gets an `id` unless it has a primary key or a parent.
 *
 * @example
 * createModel("Tag", { name: fields.char({ maxLength: 40 }) }, { ordering: ["name"] });
 */
export function createModel(name: string, fields: Fields = {}, options: StateOptions = {}): Operation {
  return operation({
    description: `Create ${options.proxy ? "proxy " : ""}model ${name}`,
    slug: snakeCase(name),
    call: callOf("createModel", [name, fields], options),
    changeState(state, app) {
      const label = qualify(name, app);
      assertFree(state, label);
      const qualified = mapValues(fields, (field) => qualifyField(field, app));
      return state.with({ label, fields: qualified, options: checkedOptions(options, app) });
    },
  });
}

/**
 * Drops a model's tables, with their rows.
 *
 * @example
 * deleteModel("Tag");
 */
export function deleteModel(name: string): Operation {
  return operation({
    description: `Delete model ${name}`,
    slug: `delete_${snakeCase(name)}`,
    call: callOf("deleteModel", [name]),
    changeState: (state, app) => state.without(state.get(qualify(name, app)).label),
  });
}

/**
 * Renames a model and the tables and columns that are named after it. With a full label, it moves one from another app.
 *
 * @example
 * renameModel("Post", "Article");
 */
export function renameModel(from: string, to: string): Operation {
  return operation({
    description: `Rename model ${from} to ${to}`,
    slug: `rename_${snakeCase(nameOf(from))}_${snakeCase(nameOf(to))}`,
    call: callOf("renameModel", [from, to]),
    renames: (app) => [qualify(from, app), qualify(to, app)],
    changeState(state, app) {
      const [old, label] = [state.get(qualify(from, app)).label, qualify(to, app)];
      assertFree(state, label);
      const rename = (each: string): string => (each === old ? label : each);
      return state.map((model): ModelState => {
        if (model.label !== old && !state.references(model).includes(old)) return model;
        return {
          label: rename(model.label),
          fields: mapValues(model.fields, (field) => retarget(field, rename)),
          options: tidyOptions({ ...model.options, bases: model.options.bases?.map(rename) }),
        };
      });
    },
  });
}

/**
 * Changes some of a model's options, and its table to match.
 *
 * @example
 * alterModel("Post", { dbTable: "posts", uniqueTogether: [["author", "slug"]], ordering: null });
 */
export function alterModel(name: string, changes: OptionChanges): Operation {
  return operation({
    description: `Change ${Object.keys(changes).join(", ")} of ${name}`,
    slug: `alter_${snakeCase(name)}`,
    call: callOf("alterModel", [name, changes]),
    changeState(state, app) {
      const model = state.get(qualify(name, app));
      return state.with({ ...model, options: checkedOptions({ ...model.options, ...changes }, app) });
    },
  });
}
