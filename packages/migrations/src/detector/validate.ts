import type { ModelField } from "@quintette/models/registry";
import { planningDialect } from "../dialects/planning.js";
import { MigrationError } from "../errors.js";
import type { Table } from "../schema/table.js";
import type { ModelState, ProjectState } from "../state/project-state.js";
import { changeBetween } from "../state/render.js";
import { linkTables, tableName } from "./renames.js";

function assertDistinct(names: readonly string[], what: (name: string) => string): void {
  const seen = new Set<string>();
  const twice = names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
  if (twice === undefined) return;
  const fix = "Give one of them another name. To exchange two names, go by way of a third in a migration of its own.";
  throw new MigrationError("invalid_models", `${what(twice)}. ${fix}`);
}

/** Tables and indexes share one set of names. */
export function namesTaken(model: ModelState): string[] {
  const { proxy, managed, indexes = [], constraints = [] } = model.options;
  if (proxy || managed === false) return [];

  const named = [...indexes, ...constraints.filter((each) => "unique" in each)].flatMap(({ name }) => name ?? []);
  return [tableName(model), ...linkTables(model), ...named];
}

function isUnique({ unique, name, meta }: ModelField): boolean {
  const sets = [
    ...meta.uniqueTogether,
    ...meta.constraints.map((each) => ("unique" in each && !each.condition ? each.unique : [])),
  ];
  return unique || sets.some((terms) => terms.length === 1 && terms[0] === name);
}

function assertSound({ key, columns, primaryKey }: Table, { swaps }: ProjectState, strict: boolean): void {
  assertDistinct(
    columns.map(({ name }) => name),
    (name) => `${key} has two fields with the column "${name}"`,
  );
  for (const { field } of columns.filter(({ target }) => target)) {
    const { label, meta } = field.targetField;
    if (swaps.has(meta.label))
      throw new MigrationError("invalid_models", `${field.label} needs ${swaps.get(meta.label)} first.`);
    if (!isUnique(field.targetField) && field.options.dbConstraint !== false) {
      throw new MigrationError("invalid_models", `${field.label} points at ${label}, which must be unique.`);
    }
  }
  // Reading a relation's through model checks that it has the foreign keys for it.
  if (strict) primaryKey.field.meta.localManyToMany.forEach((field) => field.relation!.through);
}

/** Throws unless tables can be made for the models after a step. `strict` also wants every through model to fit. */
export function assertValid(before: ProjectState, after: ProjectState, strict: boolean): void {
  const models = [...after.models.values()].filter(({ label }) => !after.swaps.has(label));
  assertDistinct(models.flatMap(namesTaken), (name) => `Two tables or indexes are called "${name}"`);
  const { created, kept } = changeBetween(before, after, new Map(), { dialect: planningDialect });
  for (const table of [...created, ...kept.map((pair) => pair.after)]) assertSound(table, after, strict);
}
