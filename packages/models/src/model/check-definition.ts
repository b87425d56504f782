import { Field } from "@quintette/fields";
import { ModelDefinitionError } from "../errors.js";
import { concreteBases, type FieldDeclarations } from "../meta/inheritance.js";
import type { ModelMeta } from "../meta/model-meta.js";
import { MODEL_OPTION_NAMES, type ModelOptions } from "../meta/model-options.js";
import { refuseUnknownOptions, RelationField } from "../meta/relation-field.js";
import { BaseModel } from "./base-model.js";

const LABEL = /^[\p{L}_][\p{L}\d_]*\.[\p{L}_][\p{L}\d_]*$/u;
const STATIC_NAMES = "name prototype label fields meta schema extend DoesNotExist MultipleObjectsReturned".split(" ");
const SHARED_KEYS = ["name", "violationErrorMessage", "violationErrorCode"];
const UNIQUE_KEYS = [...SHARED_KEYS, "unique", "condition", "include", "deferrable", "nullsDistinct"];

function checkFields(label: string, fields: FieldDeclarations): void {
  for (const [name, field] of Object.entries(fields)) {
    if (field !== null && !(field instanceof Field || field instanceof RelationField)) {
      throw new ModelDefinitionError(`${label}.${name} is not a field. Call a factory, as in fields.text().`);
    }
    if (name in BaseModel.prototype || name === "then") {
      throw new ModelDefinitionError(
        `${label}.${name} has a name that rows need for themselves. Rename it; dbColumn keeps the column's name.`,
      );
    }
  }
}

function checkOptions(label: string, options: ModelOptions): void {
  refuseUnknownOptions(label, options, MODEL_OPTION_NAMES);
  for (const name of ["ordering", "indexes", "constraints", "permissions", "uniqueTogether"] as const) {
    if (!Array.isArray(options[name] ?? [])) throw new ModelDefinitionError(`The ${name} of ${label} must be a list.`);
  }
  if (options.uniqueTogether?.some((names) => !Array.isArray(names))) {
    throw new ModelDefinitionError(`The uniqueTogether of ${label} must be a list of lists, such as [["a", "b"]].`);
  }
  for (const index of options.indexes ?? []) {
    refuseUnknownOptions(`An index of ${label}`, index, ["name", "fields", "condition", "include", "dbTablespace"]);
    if (!index.fields?.length) throw new ModelDefinitionError(`An index of ${label} needs a list of fields.`);
  }
  for (const constraint of options.constraints ?? []) {
    const isCheck = "check" in constraint;
    refuseUnknownOptions(`A constraint of ${label}`, constraint, isCheck ? [...SHARED_KEYS, "check"] : UNIQUE_KEYS);
    if (!constraint.name || !(isCheck || constraint.unique?.length)) {
      throw new ModelDefinitionError(`A constraint of ${label} needs a name, and either check or a list in unique.`);
    }
  }
  const taken = Object.keys(options.managers ?? {}).find((name) => STATIC_NAMES.includes(name));
  if (taken) throw new ModelDefinitionError(`A manager of ${label} cannot be called "${taken}". Rename it.`);
}

/** Refuses a definition that no model can be built from. What depends on other models is left to `checkModels`. */
export function checkDefinition(
  label: string,
  bases: readonly ModelMeta[],
  fields: FieldDeclarations,
  options: ModelOptions,
): void {
  if (typeof label !== "string" || !LABEL.test(label)) {
    throw new ModelDefinitionError(`"${label}" is not a model label. Write the app and the name, as in "blog.Post".`);
  }
  checkFields(label, fields);
  checkOptions(label, options);
  if (!options.proxy) return;
  if (options.abstract || concreteBases(bases).length !== 1) {
    throw new ModelDefinitionError(
      `The proxy ${label} must extend exactly one model with a table, and not be abstract.`,
    );
  }
  if (Object.keys(fields).length > 0 || bases.some((base) => base.abstract && base.declarations.size > 0)) {
    throw new ModelDefinitionError(`The proxy ${label} cannot add fields. Remove them, or remove proxy: true.`);
  }
}
