import { fields as plain } from "@quintette/fields";
import { ModelDefinitionError } from "../errors.js";
import { type FieldDeclaration, ModelField } from "./model-field.js";
import type { ModelMeta } from "./model-meta.js";
import type { ModelOptions } from "./model-options.js";
import { lowerFirst, snakeCase } from "./names.js";
import { oneToOne, RelationField } from "./relation-field.js";

/** A model's own fields by name. `null` leaves out a field of an abstract parent. */
export type FieldDeclarations = Readonly<Record<string, FieldDeclaration | null>>;

/** An abstract parent hands down every option; any other hands down only those that do not describe its table. */
function handedDown(base: ModelMeta): ModelOptions {
  const { abstract, proxy: _proxy, bases: _bases, ...all } = base.options;
  if (abstract) return all;
  const { ordering, getLatestBy, defaultManagerName } = all;
  return Object.fromEntries(Object.entries({ ordering, getLatestBy, defaultManagerName }).filter(([, value]) => value));
}

/** A model's own options over those of its bases, where the first base has the last word. */
export function inheritOptions(bases: readonly ModelMeta[], own: ModelOptions): ModelOptions {
  const layers = [...bases.toReversed().map((base) => base.options), own];
  return {
    ...bases.reduceRight<ModelOptions>((options, base) => ({ ...options, ...handedDown(base) }), {}),
    ...own,
    managers: layers.reduce<ModelOptions["managers"]>((managers, layer) => ({ ...managers, ...layer.managers }), {}),
    querySet: layers.reduce<ModelOptions["querySet"]>((methods, layer) => ({ ...methods, ...layer.querySet }), {}),
  };
}

/** The fields of the abstract bases, then the model's own, which may replace or remove them. */
export function inheritDeclarations(
  bases: readonly ModelMeta[],
  own: FieldDeclarations,
): Map<string, FieldDeclaration> {
  const declarations = new Map<string, FieldDeclaration>();
  for (const base of bases.filter((each) => each.abstract)) {
    for (const [name, field] of base.declarations) {
      if (!declarations.has(name) && !Object.hasOwn(own, name)) declarations.set(name, field);
    }
  }
  for (const [name, field] of Object.entries(own)) if (field !== null) declarations.set(name, field);
  return declarations;
}

/** The bases that have a table, looking through abstract ones and proxies. */
export function concreteBases(bases: readonly ModelMeta[]): ModelMeta[] {
  return [...new Set(bases.flatMap((base) => (base.abstract ? concreteBases(base.bases) : base.concrete)))];
}

function parentLinkName(meta: ModelMeta, parent: ModelMeta): string | undefined {
  for (const [name, field] of meta.declarations) {
    if (!(field instanceof RelationField) || !field.options.parentLink) continue;
    if (meta.registry.find(meta.qualify(field.to))?.concrete === parent) return name;
  }
  return undefined;
}

function automaticLink(parent: ModelMeta): RelationField {
  const table = parent.name.toLowerCase();
  const column = snakeCase(parent.name) === table ? {} : { dbColumn: `${table}_ptr_id` };
  return oneToOne(parent.label, { onDelete: "cascade", parentLink: true, ...column });
}

/** Binds a model's declarations to it, after the links to its parents or the automatic key that it lacks. */
export function bindFields(meta: ModelMeta): { fields: ModelField[]; parents: Map<ModelMeta, ModelField> } {
  const links = concreteBases(meta.bases).map((parent) => ({
    parent,
    declared: parentLinkName(meta, parent),
    name: parentLinkName(meta, parent) ?? `${lowerFirst(parent.name)}Ptr`,
  }));
  const hasKey = [...meta.declarations.values()].some((field) =>
    field instanceof RelationField ? field.options.primaryKey : field.primaryKey,
  );
  const keyName = hasKey ? undefined : (links[0]?.name ?? "id");
  const added = new Map<string, FieldDeclaration>(
    links.filter((link) => !link.declared).map((link) => [link.name, automaticLink(link.parent)]),
  );
  if (!hasKey && links.length === 0 && !meta.abstract) added.set("id", plain.bigAuto({ verboseName: "ID" }));

  const fields = [...added, ...meta.declarations].map(([name, declaration]) => {
    if (added.has(name) && meta.declarations.has(name)) {
      const fix = name === "id" ? "primaryKey" : "parentLink";
      throw new ModelDefinitionError(
        `${meta.label}.${name} has the name of a field that the model adds itself. Rename it, or give it ${fix}: true.`,
      );
    }
    return new ModelField(meta, name, declaration, added.has(name), name === keyName);
  });
  return {
    fields,
    parents: new Map(links.map((link) => [link.parent, fields.find(({ name }) => name === link.name)!])),
  };
}
