import type { Column, Field } from "@quintette/fields";
import type { Codec, Dialect } from "../dialects/dialect.js";
import { ModelDefinitionError } from "../errors.js";
import type { ModelClass } from "../model/model-class.js";
import type { ModelMeta } from "./model-meta.js";
import { snakeCase, spacedName } from "./names.js";
import { type AnyRelationOptions, RelationField } from "./relation-field.js";
import { ForwardRelation } from "./relation-sides.js";

/** What a model's fields object holds. */
export type FieldDeclaration = Field | RelationField;

/** The resolved options that plain fields and relations have in common. */
type Traits = Pick<
  Field,
  "null" | "blank" | "primaryKey" | "unique" | "dbIndex" | "editable" | "hasDefault" | "helpText"
>;

function relationTraits({ type, options }: RelationField, primaryKey: boolean): Traits {
  return {
    null: options.null ?? false,
    blank: options.blank ?? false,
    primaryKey,
    unique: primaryKey || type === "oneToOne" || (options.unique ?? false),
    dbIndex: type !== "manyToMany" && (options.dbIndex ?? true),
    editable: options.editable ?? true,
    hasDefault: options.default !== undefined,
    helpText: options.helpText ?? "",
  };
}

/**
 * A field or relation bound to a name on a model.
 *
 * @example
 * const author = Post.meta.field("author");
 * author.attname; // "authorId"
 * author.column; // "author_id"
 */
export class ModelField implements Traits {
  readonly reverse = false;
  /** The property that holds its stored value: `authorId` for the foreign key `author`. */
  readonly attname: string;
  readonly column: string;
  /** It has a column, as every field but a many-to-many does. */
  readonly concrete: boolean;
  readonly relation: ForwardRelation | undefined;
  /** The options as they were given. */
  readonly options: Omit<Field["options"], keyof AnyRelationOptions> & AnyRelationOptions;
  readonly verboseName: string;
  readonly null: boolean;
  readonly blank: boolean;
  readonly primaryKey: boolean;
  readonly unique: boolean;
  readonly dbIndex: boolean;
  readonly editable: boolean;
  readonly hasDefault: boolean;
  readonly helpText: string;
  /** The database assigns its value. A foreign key to such a field is not automatic. */
  readonly auto: boolean;
  readonly #codecs = new Map<Dialect, Codec>();
  #targetField: ModelField | undefined;

  constructor(
    /** The model whose table has the column. Children and proxies share their parents' fields. */
    readonly meta: ModelMeta,
    readonly name: string,
    readonly declaration: FieldDeclaration,
    /** The model added it: an automatic `id` or a link to a parent. */
    readonly autoCreated = false,
    primaryKey = false,
  ) {
    const related = declaration instanceof RelationField;
    const traits = related ? relationTraits(declaration, primaryKey || !!declaration.options.primaryKey) : declaration;
    this.options = declaration.options;
    this.concrete = !related || declaration.type !== "manyToMany";
    const key = related && this.concrete;
    this.attname = key ? `${name}Id` : name;
    this.column = this.options.dbColumn ?? snakeCase(name) + (key ? "_id" : "");
    this.verboseName = this.options.verboseName ?? spacedName(name);
    this.null = traits.null;
    this.blank = traits.blank;
    this.primaryKey = traits.primaryKey;
    this.unique = traits.unique;
    this.dbIndex = traits.dbIndex;
    this.editable = traits.editable;
    this.hasDefault = traits.hasDefault;
    this.helpText = traits.helpText;
    this.auto = !related && declaration.column.auto === true;
    this.relation = related ? new ForwardRelation(this, declaration) : undefined;
  }

  /** `blog.Post.author`. */
  get label(): string {
    return `${this.meta.label}.${this.name}`;
  }

  get model(): ModelClass {
    return this.meta.model;
  }

  /** The `Field` that gives its values their type. A relation's is that of the field it points at. */
  get field(): Field {
    return this.declaration instanceof RelationField ? this.targetField.field : this.declaration;
  }

  /** The field that a relation points at: `toField`, or the target's primary key. For a plain field, itself. */
  get targetField(): ModelField {
    return this.relation ? (this.#targetField ??= this.#findTarget(this.relation.target)) : this;
  }

  /** Its column in neutral terms. A foreign key's is its target's, without `auto`. */
  get storage(): Column {
    const { column } = this.field;
    return this.relation && column.auto ? { ...column, auto: false } : column;
  }

  /** The value of `attname` on a new row. */
  getDefault(): unknown {
    if (!(this.declaration instanceof RelationField)) return this.declaration.getDefault();
    const given = this.options.default;
    return this.keyOf(typeof given === "function" ? (given as () => unknown)() : (given ?? null));
  }

  /** Given a row of a relation's target, the value that points at it. Anything else is returned as it is. */
  keyOf(value: unknown): unknown {
    return this.relation?.target.isRow(value) ? value[this.targetField.attname] : value;
  }

  /**
   * Converts between values and what the driver takes and gives, with a custom field's hooks applied. `encode` accepts
   * whatever the field's `toValue` does, and throws its `ValidationError`.
   */
  codec(dialect: Dialect): Codec {
    let codec = this.#codecs.get(dialect);
    if (!codec) this.#codecs.set(dialect, (codec = this.#makeCodec(dialect)));
    return codec;
  }

  #makeCodec(dialect: Dialect): Codec {
    const { field } = this;
    const { encode, decode } = dialect.codec(this.storage, this.label);
    return {
      encode(input) {
        const value = field.toValue(input);
        return encode(value !== null && field.toDatabase ? field.toDatabase(value, dialect.name) : value);
      },
      decode: field.fromDatabase
        ? (stored) => (stored === null ? null : field.fromDatabase!(decode(stored), dialect.name))
        : decode,
    };
  }

  #findTarget(target: ModelMeta): ModelField {
    const field = this.options.toField === undefined ? target.pk : target.field(this.options.toField);
    if (field !== this) return field;
    throw new ModelDefinitionError(`${this.label} points at itself. Give ${target.name} another primary key.`);
  }
}
