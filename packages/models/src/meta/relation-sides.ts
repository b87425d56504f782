import { ModelDefinitionError } from "../errors.js";
import type { ModelField } from "./model-field.js";
import type { ModelMeta } from "./model-meta.js";
import { lowerFirst } from "./names.js";
import type { RelationField } from "./relation-field.js";
import { Relation, type Through } from "./relation.js";

/** The side that a `foreignKey`, `oneToOne` or `manyToMany` field declares. Its target is found on first use. */
export class ForwardRelation extends Relation {
  readonly reverse = false;
  readonly kind: "manyToOne" | "oneToOne" | "manyToMany";
  readonly name: string;
  readonly accessor: string;
  readonly source: ModelMeta;
  /** The full label of the target, known even while the target is not. */
  readonly targetLabel: string;
  /** The full label of the through model, automatic or not. */
  readonly throughLabel: string | undefined;
  readonly symmetrical: boolean;
  readonly opposite: ReverseRelation;
  #target: ModelMeta | undefined;
  #through: Through | undefined;

  constructor(field: ModelField, { type, to, options }: RelationField) {
    super(field);
    this.kind = type === "foreignKey" ? "manyToOne" : type;
    this.name = this.accessor = field.name;
    this.source = field.meta;
    this.targetLabel = field.meta.qualify(to);
    if (this.many) this.throughLabel = field.meta.qualify(options.through ?? `${field.meta.label}_${field.name}`);
    this.symmetrical = this.many && (options.symmetrical ?? to === "self");
    this.opposite = new ReverseRelation(this);
  }

  get target(): ModelMeta {
    return (this.#target ??= this.source.registry.get(this.targetLabel, this.field.label));
  }

  get through(): Through | undefined {
    return this.throughLabel === undefined ? undefined : (this.#through ??= this.#findThrough(this.throughLabel));
  }

  #findThrough(label: string): Through {
    const meta = this.source.registry.get(label, this.field.label);
    const named = this.field.options.throughFields;
    const keysTo = (model: ModelMeta, name: string | undefined): ModelField[] =>
      meta.concreteFields.filter(
        (key) => key.relation?.target.concrete === model.concrete && (name === undefined || key.name === name),
      );
    const sources = keysTo(this.source, named?.[0]);
    const targets = keysTo(this.target, named?.[1]);
    const expected = !named && this.source.concrete === this.target.concrete ? 2 : 1;
    if (sources.length !== expected || targets.length !== expected) {
      throw new ModelDefinitionError(
        `${this.field.label} goes through ${label}, which needs one foreign key to ${this.source.label} and one to ` +
          `${this.targetLabel}. Add what is missing, or name the two in throughFields.`,
      );
    }
    return { meta, source: sources[0]!, target: targets.at(-1)! };
  }
}

/** Fills `%(class)s` and `%(app_label)s`, which let the children of an abstract model each have a name of their own. */
export function fillName(pattern: string, appLabel: string, className: string): string {
  return pattern.replace(/%\((class|model_name|app_label)\)s/g, (_, key) =>
    key === "app_label" ? appLabel : className,
  );
}

/** The side that a relation's target gains. */
export class ReverseRelation extends Relation {
  readonly reverse = true;
  readonly kind: "oneToMany" | "oneToOne" | "manyToMany";
  readonly name: string;
  readonly accessor: string;
  readonly target: ModelMeta;
  /** It has no accessor, because `relatedName` ends with `+` or the relation is symmetrical. */
  readonly hidden: boolean;
  #through: Through | undefined;

  constructor(readonly opposite: ForwardRelation) {
    super(opposite.field);
    const { meta, options } = opposite.field;
    const model = lowerFirst(meta.name);
    const fill = (pattern?: string): string | undefined => pattern && fillName(pattern, meta.appLabel, model);
    const relatedName = fill(options.relatedName ?? meta.options.defaultRelatedName);
    this.kind = opposite.kind === "manyToOne" ? "oneToMany" : opposite.kind;
    this.target = meta;
    this.hidden = opposite.symmetrical || (relatedName?.endsWith("+") ?? false);
    this.accessor = this.hidden
      ? `+${meta.label}.${opposite.name}`
      : (relatedName ?? (this.many ? `${model}Set` : model));
    this.name = fill(options.relatedQueryName) ?? (this.hidden ? this.accessor : (relatedName ?? model));
  }

  get source(): ModelMeta {
    return this.opposite.target;
  }

  get through(): Through | undefined {
    const through = this.opposite.through;
    return through && (this.#through ??= { meta: through.meta, source: through.target, target: through.source });
  }
}
