import { type FieldDeclaration, RelationField, snakeCase } from "@quintette/models/registry";
import { familyOf, isNumber } from "../schema/kinds.js";
import { appOf, isManyToMany, type ModelState, nameOf, type ProjectState } from "../state/project-state.js";
import { fingerprint } from "../writer/to-source.js";
import type { Questioner } from "./questioner.js";

/** Above this, the two are stored in the same place, and there is nothing to ask. */
const CERTAIN = 100;

interface Candidates {
  readonly gone: readonly string[];
  readonly added: readonly string[];
  /** The ways in which an answer can refer to something that is gone. */
  labels(gone: string): string[];
  /** Zero when they are nothing alike. */
  likeness(gone: string, added: string): number;
}

async function match({ gone, added, ...rules }: Candidates, questioner: Questioner): Promise<Map<string, string>> {
  const renames = new Map<string, string>();
  const free = (): string[] => added.filter((name) => ![...renames.values()].includes(name));
  for (const name of gone) {
    const given = questioner.givenName(rules.labels(name), free());
    if (given !== undefined) renames.set(name, given);
  }
  const best = (name: string): number => Math.max(0, ...added.map((other) => rules.likeness(name, other)));
  for (const name of gone.filter((each) => !renames.has(each)).sort((first, second) => best(second) - best(first))) {
    const likeness = (other: string): number => rules.likeness(name, other);
    const likely = free()
      .filter(likeness)
      .sort((first, second) => likeness(second) - likeness(first));
    const chosen =
      likely[0] && likeness(likely[0]) >= CERTAIN ? likely[0] : await questioner.newName(rules.labels(name), likely);
    if (chosen !== undefined) renames.set(name, chosen);
  }
  return renames;
}

export function tableName({ label, options }: ModelState): string {
  return options.dbTable ?? label.replace(".", "_").toLowerCase();
}

/** The name of a field's column, or of its table of links. */
function storedName(model: ModelState, name: string): string {
  const field = model.fields[name]!;
  if (isManyToMany(field)) return (field as RelationField).options.dbTable ?? `${tableName(model)}_${snakeCase(name)}`;
  return field.options.dbColumn ?? snakeCase(name) + (field instanceof RelationField ? "_id" : "");
}

/** The tables that a model's many-to-many fields make for themselves. */
export function linkTables(model: ModelState): string[] {
  return Object.entries(model.fields)
    .filter(([, field]) => isManyToMany(field) && !(field as RelationField).options.through)
    .map(([name]) => storedName(model, name));
}

function sortOf(field: FieldDeclaration): string {
  if (field instanceof RelationField) return `${isManyToMany(field) ? "many" : "one"} ${field.to}`;
  return isNumber(field.column) ? "number" : familyOf(field.column).replace("dateTime", "date");
}

function modelLikeness(gone: ModelState, added: ModelState): number {
  if (gone.options.proxy || added.options.proxy) return 0;
  if (tableName(gone) === tableName(added)) return CERTAIN;
  const share = (describe: (model: ModelState) => string[]): number => {
    const [first, second] = [describe(gone), describe(added)];
    const total = Math.min(first.length, second.length);
    return total === 0
      ? Number(first.length === second.length)
      : first.filter((each) => second.includes(each)).length / total;
  };
  const names = share(({ fields }) => Object.keys(fields));
  const sorts = appOf(gone.label) === appOf(added.label) ? share(({ fields }) => Object.values(fields).map(sortOf)) : 0;
  const sameName = Number(nameOf(gone.label) === nameOf(added.label));
  return sameName || names >= 0.5 || sorts >= 1 ? sameName + names + Math.min(sorts, 1) / 2 : 0;
}

/** New labels by old ones. */
export function findModelRenames(
  from: ProjectState,
  to: ProjectState,
  questioner: Questioner,
): Promise<Map<string, string>> {
  const only = (state: ProjectState, other: ProjectState): string[] =>
    [...state.models.keys()].filter((label) => !other.models.has(label));
  const likeness = (gone: string, added: string): number => modelLikeness(from.get(gone), to.get(added));
  return match({ gone: only(from, to), added: only(to, from), labels: (label) => [label], likeness }, questioner);
}

/** New names by old ones. `oldLabel` is what the model was called, which an answer may use too. */
export function findFieldRenames(
  from: ModelState,
  to: ModelState,
  oldLabel: string,
  questioner: Questioner,
): Promise<Map<string, string>> {
  const only = (model: ModelState, other: ModelState): string[] =>
    Object.keys(model.fields).filter((name) => !Object.hasOwn(other.fields, name));
  const likeness = (gone: string, added: string): number => {
    const [first, second] = [from.fields[gone]!, to.fields[added]!];
    if (isManyToMany(first) === isManyToMany(second) && storedName(from, gone) === storedName(to, added))
      return CERTAIN;
    return Number(sortOf(first) === sortOf(second)) + Number(fingerprint(first) === fingerprint(second));
  };
  const labels = (name: string): string[] => [`${to.label}.${name}`, `${oldLabel}.${name}`];
  return match({ gone: only(from, to), added: only(to, from), labels, likeness }, questioner);
}
