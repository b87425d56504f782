import type { ModelField } from "./model-field.js";
import type { ModelMeta } from "./model-meta.js";

/** One join: from the table of `from.meta` to the table of `to.meta`, where the two columns are equal. */
export interface JoinStep {
  readonly from: ModelField;
  readonly to: ModelField;
  /** True when `from` is the foreign key, so `from` already holds the value of `to`. */
  readonly direct: boolean;
  /** It can give several rows. */
  readonly many: boolean;
  /** It can give no row. */
  readonly nullable: boolean;
}

/** The join along a foreign key, or against it. */
export function joinStep(key: ModelField, direct: boolean): JoinStep {
  return direct
    ? { from: key, to: key.targetField, direct, many: false, nullable: key.null }
    : { from: key.targetField, to: key, direct, many: !key.unique, nullable: true };
}

/** The table behind a many-to-many relation, seen from one side. */
export interface Through {
  readonly meta: ModelMeta;
  /** Its foreign key to the relation's source. */
  readonly source: ModelField;
  /** Its foreign key to the relation's target. */
  readonly target: ModelField;
}

/** One direction of a relation. Its two sides are a `ForwardRelation` and a `ReverseRelation`. */
export abstract class Relation {
  #steps: readonly JoinStep[] | undefined;

  constructor(
    /** The field that declares the relation, whichever way this side runs. */
    readonly field: ModelField,
  ) {}

  abstract readonly reverse: boolean;
  abstract readonly kind: "manyToOne" | "oneToOne" | "oneToMany" | "manyToMany";
  /** Its name in lookups: `author`, `book`. */
  abstract readonly name: string;
  /** Its property on rows: `author`, `bookSet`. A hidden side has one that starts with `+` and is not defined. */
  abstract readonly accessor: string;
  abstract readonly source: ModelMeta;
  abstract readonly target: ModelMeta;
  abstract readonly opposite: Relation;
  /** Defined for a many-to-many relation. */
  abstract readonly through: Through | undefined;

  /** Lets code treat the result of `getField` alike: `member.relation` is set on both kinds. */
  get relation(): Relation {
    return this;
  }

  get many(): boolean {
    return this.kind === "oneToMany" || this.kind === "manyToMany";
  }

  /** A row may have nothing on the other side. */
  get nullable(): boolean {
    return this.reverse || this.many || this.field.null;
  }

  /** The field whose value identifies a source row to this relation. */
  get sourceField(): ModelField {
    return this.through?.source.targetField ?? (this.reverse ? this.field.targetField : this.field);
  }

  /**
   * The joins that follow it. They start at the table of `steps[0].from.meta`, which may be a parent of the model that
   * a query is on (see `ModelMeta.stepsTo`), and end at the target's own table.
   */
  get steps(): readonly JoinStep[] {
    if (this.#steps) return this.#steps;
    const { through } = this;
    const steps = through
      ? [joinStep(through.source, false), joinStep(through.target, true)]
      : [joinStep(this.field, !this.reverse)];
    return (this.#steps = [...steps, ...this.target.stepsFrom(steps.at(-1)!.to.meta)]);
  }
}
