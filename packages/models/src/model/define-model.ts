import type { FieldDeclarations } from "../meta/inheritance.js";
import type { ModelField } from "../meta/model-field.js";
import { ModelMeta } from "../meta/model-meta.js";
import type { ModelOptions } from "../meta/model-options.js";
import { type Registry, registry as defaultRegistry } from "../meta/registry.js";
import { throughDefinition } from "../meta/through.js";
import { installAccessors } from "../relations/accessors.js";
import { checkDefinition } from "./check-definition.js";
import { createClass } from "./create-class.js";
import type { ModelClass } from "./model-class.js";

function define(
  registry: Registry,
  label: string,
  fields: FieldDeclarations,
  options: ModelOptions,
  autoCreatedBy?: ModelField,
): ModelClass {
  const parents = (options.bases ?? []).map((base) =>
    typeof base === "string" ? registry.get(base, label).model : (base as ModelClass),
  );
  const bases = parents.map((parent) => parent.meta);
  checkDefinition(label, bases, fields, options);
  const meta = new ModelMeta(registry, label, bases, fields, options, autoCreatedBy);
  const model = createClass(meta, parents, fields);
  model.extend = function extend(childLabel, childFields = {}, childOptions = {}) {
    return define(registry, childLabel, childFields, { ...childOptions, bases: [this, ...(childOptions.bases ?? [])] });
  };
  meta.classes.open(model, registry !== defaultRegistry || meta.abstract || autoCreatedBy !== undefined);
  if (meta.abstract) return model;

  registry.add(meta);
  installAccessors(meta);
  for (const field of meta.localManyToMany) {
    if (field.options.through === undefined) define(registry, ...throughDefinition(field), field);
  }
  return model;
}

/**
 * Defines a model in a registry of your own, with no static types. `options.bases` lists all its parents.
 *
 * @example
 * const Tag = defineModel(new Registry(), "blog.Tag", { name: fields.text() });
 */
export function defineModel(
  registry: Registry,
  label: string,
  fields: FieldDeclarations = {},
  options: ModelOptions = {},
): ModelClass {
  return define(registry, label, fields, options);
}

export function Model(label: string, fields?: FieldDeclarations, options?: ModelOptions): ModelClass {
  return defineModel(defaultRegistry, label, fields, options);
}

/**
 * Finds the models among a module's exports, or in a list, and gives their `meta`. A project does this for its apps.
 * Elsewhere it is optional, and spares the search for a class that a relation reaches before any code has used it.
 *
 * @example
 * registerModels(await import("./models.js"));
 */
export function registerModels(models: object): ModelMeta[] {
  const metas = Object.values(models).map((each) =>
    typeof each === "function" ? (each as ModelClass).meta : undefined,
  );
  return [...new Set(metas)].filter(
    (meta): meta is ModelMeta => meta instanceof ModelMeta && !meta.abstract && !meta.replacedBy,
  );
}
