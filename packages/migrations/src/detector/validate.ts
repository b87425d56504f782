import type { RelationField } from "@quintette/models/registry";
import { planningDialect } from "../dialects/planning.js";
import { MigrationError } from "../errors.js";
import type { Table } from "../schema/table.js";
import { isManyToMany, type ModelState, type ProjectState } from "../state/project-state.js";
import { changeBetween } from "../state/render.js";
import { storedName, tableName } from "./renames.js";

function assertDistinct(names: readonly string[], what: (name: string) => string): void {
  const seen = new Set<string>();
  const twice = names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
  if (twice !== undefined) throw new MigrationError("invalid_models", `${what(twice)}. Give one of them another name.`);
}

/** Tables and indexes share one set of names. */
function namesTaken(model: ModelState): string[] {
  const { proxy, managed, indexes = [], constraints = [] } = model.options;
  if (proxy || managed === false) return [];
  const links = Object.entries(model.fields).filter(
    ([, field]) => isManyToMany(field) && !(field as RelationField).options.through,
  );
  const named = [...indexes, ...constraints.filter((each) => "unique" in each)].flatMap(({ name }) => name ?? []);
  return [tableName(model), ...links.map(([name]) => storedName(model, name)), ...named];
}

function assertSound({ key, columns, primaryKey }: Table, strict: boolean): void {
  assertDistinct(
    columns.map(({ name }) => name),
    (name) => `${key} has two fields with the column "${name}"`,
  );
  for (const { field } of columns) {
    if (!field.relation || field.targetField.unique || field.options.dbConstraint === false) continue;
    if (field.targetField.meta.uniqueTogether.some((names) => names.join() === field.targetField.name)) continue;
    if (
      field.targetField.meta.constraints.some(
        (each) => "unique" in each && each.unique.length === 1 && each.unique[0] === field.targetField.name,
      )
    )
      continue;
    throw new MigrationError(
      "invalid_models",
      `${field.label} points at ${field.targetField.label}, which must be unique.`,
    );
  }
  // Reading a relation's through model checks that it has the foreign keys for it.
  if (strict) primaryKey.field.meta.localManyToMany.forEach((field) => field.relation!.through);
}

/** Throws unless tables can be made for the models after a step. `strict` also wants every through model to fit. */
export function assertValid(before: ProjectState, after: ProjectState, strict: boolean): void {
  const models = [...after.models.values()].filter(({ label }) => !after.swaps.has(label));
  assertDistinct(models.flatMap(namesTaken), (name) => `Two tables or indexes are called "${name}"`);
  const { created, kept } = changeBetween(before, after, new Map(), { dialect: planningDialect });
  for (const table of [...created, ...kept.map((pair) => pair.after)]) assertSound(table, strict);
}
