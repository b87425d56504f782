import type { FieldOptions } from "@quintette/fields";
import type { MaybePromise } from "../database/database.js";
import { ModelDefinitionError } from "../errors.js";
import type { Condition } from "./model-options.js";
import { didYouMean } from "./names.js";

const DELETE_RULES = ["cascade", "protect", "restrict", "setNull", "setDefault", "doNothing"] as const;

/** What happens to a row when the row it points to is deleted. `set` takes a key, a row, or a function giving one. */
export type DeleteRule = (typeof DELETE_RULES)[number] | { readonly set: unknown };

interface RelationOptions {
  readonly relatedName?: string;
  readonly relatedQueryName?: string;
  readonly limitChoicesTo?: Condition | (() => MaybePromise<Condition>);
  /** Set to false to leave out the foreign key constraint. */
  readonly dbConstraint?: boolean;
  readonly dbTablespace?: string;
  readonly blank?: boolean;
  readonly editable?: boolean;
  readonly verboseName?: string;
  readonly helpText?: string;
  readonly errorMessages?: Readonly<Record<string, string>>;
}

export interface ForeignKeyOptions extends RelationOptions {
  readonly onDelete: DeleteRule;
  readonly toField?: string;
  readonly null?: boolean;
  readonly default?: unknown;
  readonly unique?: boolean;
  readonly primaryKey?: boolean;
  readonly dbColumn?: string;
  readonly dbIndex?: boolean;
  readonly validators?: FieldOptions["validators"];
  readonly uniqueForDate?: string;
  readonly uniqueForMonth?: string;
  readonly uniqueForYear?: string;
}

export interface OneToOneOptions extends ForeignKeyOptions {
  /** Makes this the link to a concrete parent, in place of the automatic `<parent>Ptr`. */
  readonly parentLink?: boolean;
}

export interface ManyToManyOptions extends RelationOptions {
  readonly through?: string;
  /** The through model's foreign keys to this model and to the target, when it has several. */
  readonly throughFields?: readonly [source: string, target: string];
  /** True by default for a relation to `"self"`. */
  readonly symmetrical?: boolean;
  readonly dbTable?: string;
}

export type RelationType = "foreignKey" | "oneToOne" | "manyToMany";
export type AnyRelationOptions = Partial<OneToOneOptions & ManyToManyOptions>;

const SHARED =
  "relatedName relatedQueryName limitChoicesTo dbConstraint dbTablespace blank editable verboseName helpText errorMessages";
const TO_ONE = `${SHARED} onDelete toField null default unique primaryKey dbColumn dbIndex validators uniqueForDate uniqueForMonth uniqueForYear`;
const OPTION_NAMES: Record<RelationType, string[]> = {
  foreignKey: TO_ONE.split(" "),
  oneToOne: `${TO_ONE} parentLink`.split(" "),
  manyToMany: `${SHARED} through throughFields symmetrical dbTable`.split(" "),
};

/** Refuses an option that is not among the known ones, which would otherwise be ignored in silence. */
export function refuseUnknownOptions(subject: string, options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new ModelDefinitionError(
    `${subject} has no option "${unknown}".${didYouMean(unknown, known)} Options: ${known.join(", ")}.`,
  );
}

function isDeleteRule(rule: unknown): boolean {
  return typeof rule === "object" ? rule !== null && "set" in rule : DELETE_RULES.some((name) => name === rule);
}

/** A relation as declared. Like a `Field`, it is immutable and has no name until a model binds it. */
export class RelationField {
  constructor(
    readonly type: RelationType,
    /** `"app.Model"`, `"Model"` within the same app, or `"self"`. */
    readonly to: string,
    readonly options: AnyRelationOptions,
  ) {
    if (typeof to !== "string") {
      throw new ModelDefinitionError(`${type}() takes its target as a label, such as "blog.Author", not as a class.`);
    }
    refuseUnknownOptions(`${type}("${to}")`, options, OPTION_NAMES[type]);
    if (type !== "manyToMany" && !isDeleteRule(options.onDelete)) {
      throw new ModelDefinitionError(
        `${type}("${to}") needs an onDelete rule: ${DELETE_RULES.join(", ")} or { set: value }.`,
      );
    }
  }

  /** How a migration file spells this relation. */
  deconstruct(): { module: string; name: string; args: unknown[] } {
    const args = Object.keys(this.options).length > 0 ? [this.to, this.options] : [this.to];
    return { module: "@quintette/models", name: this.type, args };
  }
}

export function foreignKey(to: string, options: ForeignKeyOptions): RelationField {
  return new RelationField("foreignKey", to, { ...options });
}

export function oneToOne(to: string, options: OneToOneOptions): RelationField {
  return new RelationField("oneToOne", to, { ...options });
}

export function manyToMany(to: string, options?: ManyToManyOptions): RelationField {
  return new RelationField("manyToMany", to, { ...options });
}
