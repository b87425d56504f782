import { didYouMean, type FieldDeclaration, type ModelOptions, RelationField } from "@quintette/models/registry";
import { listed, MigrationError } from "../errors.js";

/** The options of a model that migrations keep. Managers and methods are code, and are not among them. */
export interface StateOptions extends Omit<
  ModelOptions,
  "abstract" | "bases" | "managers" | "defaultManagerName" | "querySet"
> {
  /** The labels of the models that it extends, without abstract ones. */
  readonly bases?: readonly string[];
}

export type Fields = Readonly<Record<string, FieldDeclaration>>;

/** A model at one point of history. Its automatic `id` and links to parents are implied, as in a declaration. */
export interface ModelState {
  readonly label: string;
  readonly fields: Fields;
  readonly options: StateOptions;
}

export function appOf(label: string): string {
  return label.slice(0, label.indexOf("."));
}

export function nameOf(label: string): string {
  return label.slice(label.indexOf(".") + 1);
}

export function qualify(label: string, app: string): string {
  return label.includes(".") ? label : `${app}.${label}`;
}

export function mapValues<T, U>(
  record: Readonly<Record<string, T>>,
  change: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** The labels that a relation names, apart from `"self"`. */
export function targetsOf(field: FieldDeclaration | undefined): string[] {
  if (!(field instanceof RelationField)) return [];
  return [field.to, field.options.through ?? "self"].filter((label) => label !== "self");
}

export function retarget(field: FieldDeclaration, change: (label: string) => string): FieldDeclaration {
  if (!(field instanceof RelationField) || targetsOf(field).every((label) => change(label) === label)) return field;
  const { type, to, options } = field;
  const through = options.through === undefined ? {} : { through: change(options.through) };
  return new RelationField(type, to === "self" ? to : change(to), { ...options, ...through });
}

export function qualifyField(field: FieldDeclaration, app: string): FieldDeclaration {
  return retarget(field, (label) => qualify(label, app));
}

/** Whether other tables can point at it. */
export function isKey(field: FieldDeclaration): boolean {
  if (!(field instanceof RelationField)) return field.unique;
  return field.type === "oneToOne" || !!field.options.unique || !!field.options.primaryKey;
}

export function isPrimaryKey(field: FieldDeclaration | undefined): boolean {
  return field instanceof RelationField ? !!field.options.primaryKey : !!field?.primaryKey;
}

export function isManyToMany(field: FieldDeclaration): boolean {
  return field instanceof RelationField && field.type === "manyToMany";
}

/** Every model at one point of history. It is immutable, and an unchanged model stays the same object. */
export class ProjectState {
  constructor(
    readonly models: ReadonlyMap<string, ModelState> = new Map(),
    /** The models that stand in for others, by the label that they replace. It holds for all of history. */
    readonly swaps: ReadonlyMap<string, string> = new Map(),
  ) {}

  get(label: string): ModelState {
    const model = this.models.get(label);
    if (model) return model;
    throw new MigrationError(
      "unknown_model",
      `There is no model "${label}" at this point of the migrations.${didYouMean(label, this.models.keys())} ` +
        `Depend on the migration that creates it. Models: ${listed(this.models.keys())}.`,
    );
  }

  with(model: ModelState): ProjectState {
    return new ProjectState(new Map(this.models).set(model.label, model), this.swaps);
  }

  without(label: string): ProjectState {
    return new ProjectState(new Map([...this.models].filter(([each]) => each !== label)), this.swaps);
  }

  map(change: (model: ModelState) => ModelState): ProjectState {
    const models = [...this.models.values()].map(change);
    return new ProjectState(new Map(models.map((model) => [model.label, model])), this.swaps);
  }

  /** The labels that a model needs: all of them, or only those that decide the type of its keys. */
  references({ fields, options }: ModelState, keysOnly = false): string[] {
    const targets = Object.values(fields).flatMap((field) => (keysOnly && !isKey(field) ? [] : targetsOf(field)));
    return this.withSwaps([...(options.bases ?? []), ...targets]);
  }

  /** Adds the models that stand in for any of the labels. */
  withSwaps(labels: readonly string[]): string[] {
    if (this.swaps.size === 0) return [...labels];
    const standIns = [...this.models.values()].filter(({ options }) => labels.includes(options.replaces ?? ""));
    return [...labels, ...standIns.map(({ label }) => label)];
  }

  /** The labels of the models that differ from those of another state. */
  changedFrom(other: ProjectState): string[] {
    const labels = new Set([...this.models.keys(), ...other.models.keys()]);
    return [...labels].filter((label) => this.models.get(label) !== other.models.get(label));
  }
}
