import { FieldDoesNotExist, FieldError } from "../errors.js";
import type { ModelClass, Row } from "../model/model-class.js";
import { ClassSlot } from "./class-slot.js";
import {
  bindFields,
  concreteBases,
  type FieldDeclarations,
  inheritDeclarations,
  inheritOptions,
} from "./inheritance.js";
import type { FieldDeclaration, ModelField } from "./model-field.js";
import type { Constraint, IndexOptions, ModelOptions, Term } from "./model-options.js";
import { didYouMean, spacedName } from "./names.js";
import type { Registry } from "./registry.js";
import { fillName, type ReverseRelation } from "./relation-sides.js";
import { joinStep, type JoinStep, type Relation } from "./relation.js";

/** What a name in a lookup can stand for. `member.reverse` tells them apart; both have `relation`. */
export type Member = ModelField | ReverseRelation;

/** What depends on the other models of the registry. */
interface Surroundings {
  version: number;
  reverseRelations: ReverseRelation[];
  members: Map<string, Member>;
  accessors: Map<string, Relation>;
}

/**
 * Everything that is known about a model.
 *
 * @example
 * Post.meta.dbTable; // "blog_post"
 * Post.meta.fields.map((field) => field.name); // ["id", "title", "author"]
 */
export class ModelMeta {
  readonly appLabel: string;
  readonly name: string;
  /** Its options, with those it inherits. */
  readonly options: ModelOptions;
  readonly abstract: boolean;
  readonly proxy: boolean;
  /** The model that owns the table: this one, unless it is a proxy. */
  readonly concrete: ModelMeta;
  readonly dbTable: string;
  readonly verboseName: string;
  readonly verboseNamePlural: string;
  readonly ordering: readonly Term[];
  readonly uniqueTogether: readonly (readonly string[])[];
  readonly indexes: readonly IndexOptions[];
  readonly constraints: readonly Constraint[];
  /** The fields it declares or takes from abstract parents, without automatic ones. */
  readonly declarations: ReadonlyMap<string, FieldDeclaration>;
  /** Each direct parent that has a table of its own, with the link to it. A proxy has those of its concrete model. */
  readonly parents: ReadonlyMap<ModelMeta, ModelField>;
  /** The concrete model and all its parents' tables, parents first. */
  readonly lineage: readonly ModelMeta[];
  /** The columns of its own table. A proxy has none: ask its `concrete`. */
  readonly localFields: readonly ModelField[];
  readonly localManyToMany: readonly ModelField[];
  /** Every field with a column, the parents' first. */
  readonly concreteFields: readonly ModelField[];
  readonly manyToMany: readonly ModelField[];
  /** `concreteFields`, then `manyToMany`. */
  readonly fields: readonly ModelField[];
  readonly pk: ModelField;
  /** @internal */
  readonly classes = new ClassSlot();
  /** @internal Counts this process's writes to the table, so that rows loaded ahead of need are not served stale. */
  writes = 0;
  #surroundings: Surroundings | undefined;

  constructor(
    readonly registry: Registry,
    /** `blog.Post`. */
    readonly label: string,
    /** The models it extends, as declared. */
    readonly bases: readonly ModelMeta[],
    declarations: FieldDeclarations,
    options: ModelOptions,
    /** For an automatic through model, the many-to-many field that it serves. */
    readonly autoCreatedBy?: ModelField,
  ) {
    [this.appLabel, this.name] = label.split(".") as [string, string];
    options = this.options = inheritOptions(bases, options);
    this.abstract = options.abstract ?? false;
    this.proxy = options.proxy ?? false;
    this.concrete = this.proxy ? concreteBases(bases)[0]! : this;
    this.dbTable = this.proxy ? this.concrete.dbTable : (options.dbTable ?? label.replace(".", "_").toLowerCase());
    this.verboseName = options.verboseName ?? spacedName(this.name);
    this.verboseNamePlural = options.verboseNamePlural ?? `${this.verboseName}s`;
    this.ordering = options.ordering ?? [];
    this.uniqueTogether = options.uniqueTogether ?? [];
    const named = <T extends { name?: string }>(item: T): T =>
      item.name ? { ...item, name: fillName(item.name, this.appLabel.toLowerCase(), this.name.toLowerCase()) } : item;
    this.indexes = options.indexes?.map(named) ?? [];
    this.constraints = options.constraints?.map(named) ?? [];

    this.declarations = inheritDeclarations(bases, declarations);
    const { fields, parents } = this.proxy ? { fields: [], parents: this.concrete.parents } : bindFields(this);
    this.parents = parents;
    this.localFields = fields.filter((field) => field.concrete);
    this.localManyToMany = fields.filter((field) => !field.concrete);
    this.lineage = [...new Set([...parents.keys()].flatMap((parent) => parent.lineage)), this.concrete];
    this.concreteFields = this.lineage.flatMap((table) => table.localFields);
    this.manyToMany = this.lineage.flatMap((table) => table.localManyToMany);
    this.fields = [...this.concreteFields, ...this.manyToMany];
    this.pk = this.concrete.localFields.find((field) => field.primaryKey)!;
  }

  /** The model's class: the one that extends `Model(…)`, where there is one. */
  get model(): ModelClass {
    return this.classes.resolve();
  }

  /** The model that stands in for this one, or for the one that this automatic through model serves. */
  get replacedBy(): ModelMeta | undefined {
    return this.registry.replacementFor(this.autoCreatedBy?.meta.label ?? this.label);
  }

  /** Whether migrations look after its table. They do for an automatic through model unless neither side is managed. */
  get managed(): boolean {
    if (this.replacedBy) return false;
    const served = this.autoCreatedBy?.relation;
    if (!served) return this.options.managed ?? true;
    return served.source.managed || (this.registry.find(served.targetLabel)?.managed ?? true);
  }

  /** The reverse sides of the relations to it, its parents and their proxies, hidden ones included. */
  get reverseRelations(): readonly ReverseRelation[] {
    return this.#around().reverseRelations;
  }

  /** Its relations in both directions, by the name of their property on rows. */
  get accessors(): ReadonlyMap<string, Relation> {
    return this.#around().accessors;
  }

  /** The names that a lookup can start with, for messages and completions. */
  get memberNames(): string[] {
    const reverse = this.reverseRelations.filter(({ name }) => !name.startsWith("+"));
    return [...this.fields, ...reverse].map((member) => member.name);
  }

  /** Finds a field by its name, its `attname` or `pk`, or a reverse relation by its name in lookups. */
  findField(name: string): Member | undefined {
    return this.#around().members.get(name);
  }

  /** Like `findField`, but throws a `FieldError` that lists the choices. */
  getField(name: string): Member {
    const member = this.findField(name);
    if (!member) throw this.unknownField(name);
    return member;
  }

  /** Like `getField`, for the model's own and inherited fields only. */
  field(name: string): ModelField {
    const member = this.findField(name);
    if (member && !member.reverse) return member;
    const choices = this.fields.map((field) => field.name);
    throw new FieldDoesNotExist(this.unknownField(name, choices).message);
  }

  /** The error for a name that is not among the choices. */
  unknownField(name: string, choices: readonly string[] = this.memberNames): FieldError {
    return new FieldError(
      `${this.name} has no field "${name}".${didYouMean(name, choices)} Fields: ${choices.join(", ")}.`,
    );
  }

  /** Whether a value is a row of this model's table: of the model itself, a proxy or a child. */
  isRow(value: unknown): value is Row {
    const meta = (value as Partial<Row> | null | undefined)?.constructor?.meta;
    return meta instanceof ModelMeta && meta.lineage.includes(this.concrete);
  }

  /** The joins from its table up to an ancestor's, such as `field.meta` of an inherited field. None for its own. */
  stepsTo(ancestor: ModelMeta): JoinStep[] {
    for (const [parent, link] of this.parents) {
      if (parent.lineage.includes(ancestor.concrete)) return [joinStep(link, true), ...parent.stepsTo(ancestor)];
    }
    return [];
  }

  /** The joins from an ancestor's table down to its own. */
  stepsFrom(ancestor: ModelMeta): JoinStep[] {
    return this.stepsTo(ancestor)
      .reverse()
      .map((step) => joinStep(step.from, false));
  }

  /** The full label for `"self"`, `"Model"` or `"app.Model"` as written on this model. */
  qualify(label: string): string {
    if (label === "self") return this.label;
    return label.includes(".") ? label : `${this.appLabel}.${label}`;
  }

  toString(): string {
    return this.label;
  }

  #around(): Surroundings {
    const { version } = this.registry;
    if (this.#surroundings?.version === version) return this.#surroundings;
    // A child cannot also be one of its siblings, so the parents' links to other children are left out.
    const reverseRelations = this.registry.models
      .filter((model) => this.lineage.includes(model.concrete))
      .flatMap((model) => this.registry.pointingAt(model))
      .filter(({ field, source }) => !field.options.parentLink || source.concrete === this.concrete);
    const members = new Map<string, Member>(reverseRelations.map((relation) => [relation.name, relation]));
    const accessors = new Map<string, Relation>();
    for (const relation of reverseRelations) if (!relation.hidden) accessors.set(relation.accessor, relation);
    for (const field of this.fields) {
      members.set(field.attname, field).set(field.name, field);
      if (field.relation) accessors.set(field.name, field.relation);
    }
    if (this.pk) members.set("pk", this.pk);
    return (this.#surroundings = { version, reverseRelations, members, accessors });
  }
}
